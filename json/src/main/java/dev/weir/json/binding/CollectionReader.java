package dev.weir.json.binding;

import io.vavr.Tuple;
import io.vavr.collection.Vector;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.KeyDeserializer;

/** Reads a collection by its {@link CollectionLayout}. Any map may be written as an object or as entries. */
final class CollectionReader extends PartsReader {
    private final CollectionLayout layout;

    CollectionReader(JavaType type, CollectionLayout layout, boolean isComponent) {
        super(type, isComponent);
        this.layout = layout;
    }

    @Override
    PartsReader asComponent() {
        return new CollectionReader(type, layout, true);
    }

    @Override
    public Object deserialize(JsonParser in, DeserializationContext context) {
        if (!in.hasToken(JsonToken.START_OBJECT)) {
            return readArray(layout.defaultKind(), in, context);
        }
        String first = in.nextName();
        CollectionKind tagged = first != null && first.startsWith("$")
                ? CollectionKind.tagged(first).getOrNull()
                : null;
        return tagged != null ? readTagged(tagged, in, context) : readMembers(layout.defaultKind(), first, in, context);
    }

    private Object readTagged(CollectionKind kind, JsonParser in, DeserializationContext context) {
        if (!kind.fits(layout.declared())) {
            throw BindingException.ofShape(
                    "a " + layout.declared().getSimpleName() + ", not a " + kind.type.getSimpleName());
        }
        Object collection = BindingException.at(
                kind.tag(),
                () -> in.nextToken() == JsonToken.START_OBJECT
                        ? readMembers(kind, in.nextName(), in, context)
                        : readArray(kind, in, context));
        if (in.nextToken() != JsonToken.END_OBJECT) {
            throw BindingException.ofShape("nothing beside " + kind.tag());
        }
        return collection;
    }

    private Object readArray(CollectionKind kind, JsonParser in, DeserializationContext context) {
        if (!in.hasToken(JsonToken.START_ARRAY)) {
            throw BindingException.ofShape(kind.hasKeys() ? "an object or an array of entries" : "an array");
        }
        List<Object> items = new ArrayList<>();
        while (in.nextToken() != JsonToken.END_ARRAY) {
            items.add(
                    kind.hasKeys()
                            ? BindingException.at(items.size(), () -> readEntry(in, context))
                            : read(items.size(), layout.value(), in, context));
        }
        return build(kind, items);
    }

    private Object readEntry(JsonParser in, DeserializationContext context) {
        Map<String, @Nullable Object> entry = new HashMap<>(4);
        boolean isObject = in.hasToken(JsonToken.START_OBJECT);
        for (String name = isObject ? in.nextName() : null; name != null; name = in.nextName()) {
            in.nextToken();
            if (!name.equals(CollectionLayout.KEY) && !name.equals(CollectionLayout.VALUE)) {
                throw BindingException.ofShape("only \"key\" and \"value\" in an entry");
            }
            entry.put(
                    name,
                    read(
                            name,
                            name.equals(CollectionLayout.KEY) ? Objects.requireNonNull(layout.key()) : layout.value(),
                            in,
                            context));
        }
        if (entry.size() != 2) {
            throw BindingException.ofShape("an entry with a \"key\" and a \"value\"");
        }
        return Tuple.of(entry.get(CollectionLayout.KEY), entry.get(CollectionLayout.VALUE));
    }

    private Object readMembers(
            CollectionKind kind, @Nullable String first, JsonParser in, DeserializationContext context) {
        JavaType keyType = layout.key();
        if (keyType == null) {
            throw BindingException.ofShape("an array");
        }
        KeyDeserializer keys = keyType.isEnumType() ? null : context.findKeyDeserializer(keyType, null);
        List<Object> items = new ArrayList<>();
        for (String member = first; member != null; member = in.nextName()) {
            String name = member;
            in.nextToken();
            Object key = BindingException.at(
                    name, () -> keys != null ? keys.deserializeKey(name, context) : constant(keyType, name));
            items.add(Tuple.of(key, read(name, layout.value(), in, context)));
        }
        return build(kind, items);
    }

    private static Object constant(JavaType type, String name) {
        return Vector.<Object>of(type.getRawClass().getEnumConstants())
                .find(constant -> CollectionLayout.nameOf(constant).equals(name))
                .getOrElseThrow(() -> BindingException.ofShape(
                        "a constant of " + type.getRawClass().getSimpleName()));
    }

    private static Object build(CollectionKind kind, List<Object> items) {
        Object collection;
        try {
            collection = kind.build(items);
        } catch (NullPointerException | ClassCastException unfit) {
            throw BindingException.ofShape("elements that a " + kind.type.getSimpleName()
                    + " can hold, but one is null or has no natural order");
        }
        if (CollectionKind.sizeOf(collection) != items.size()) {
            throw new BindingException("a key or a member appears twice, and one would be lost. Remove the duplicate");
        }
        return collection;
    }
}
