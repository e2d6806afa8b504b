package dev.weir.json.binding;

import io.vavr.Tuple;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.KeyDeserializer;

/** Reads a collection by its {@link CollectionLayout}. Any map may be written as an object or as entries. */
final class CollectionReader extends PartsReader {
    private final CollectionLayout layout;
    private final CollectionKind defaultKind;
    private final TypedPart values;
    private final Part items;

    /** Set for the past and the future of an undo history, whose items are versions of one value. */
    private final boolean holdsVersions;

    CollectionReader(JavaType type, CollectionLayout layout, @Nullable BeanProperty component) {
        super(type, component != null);
        this.layout = layout;
        this.defaultKind = layout.defaultKind();
        this.values = new TypedPart(layout.value());
        this.items = layout.key() == null ? values : new EntryPart(new TypedPart(layout.key()), values);
        this.holdsVersions = component != null
                && component.getMember() != null
                && !component.getName().equalsIgnoreCase("present")
                && Histories.isHistory(component.getMember().getDeclaringClass());
    }

    @Override
    PartsReader asComponent(BeanProperty property) {
        return new CollectionReader(type, layout, property);
    }

    @Override
    public Object deserialize(JsonParser in, DeserializationContext context) {
        if (!in.hasToken(JsonToken.START_OBJECT)) {
            return readArray(defaultKind, in, context);
        }
        String first = in.nextName();
        CollectionKind tagged = first != null && first.startsWith("$")
                ? CollectionKind.tagged(first).getOrNull()
                : null;
        return tagged != null ? readTagged(tagged, in, context) : readMembers(defaultKind, first, in, context);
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

    private ReadItems start(CollectionKind kind, JsonParser in, DeserializationContext context) {
        Iterable<?> written = LargeCollections.writtenAt(in, context);
        boolean fits = written != null
                && layout.declared().isInstance(written)
                && (kind.isSequence() || CollectionKind.of(written) == kind);
        return fits ? new ReadItems.Compared(Objects.requireNonNull(written)) : new ReadItems.Collected(kind);
    }

    private Object readArray(CollectionKind kind, JsonParser in, DeserializationContext context) {
        if (!in.hasToken(JsonToken.START_ARRAY)) {
            throw BindingException.ofShape(
                    kind.hasKeys()
                            ? "an object or an array of entries, such as [{\"key\": 1, \"value\": ...}]"
                            : "an array, such as []");
        }
        ReadItems read = start(kind, in, context);
        Histories histories = holdsVersions ? Histories.of(context) : null;
        Object item = null;
        for (int index = 0; in.nextToken() != JsonToken.END_ARRAY; index++) {
            try {
                Object next = items.read(in, context);
                item = histories == null ? next : histories.share(layout.value(), item, next);
                read.add(item);
            } catch (JacksonException failure) {
                throw BindingException.under(index, failure);
            }
        }
        return read.finish();
    }

    private Object readMembers(
            CollectionKind kind, @Nullable String first, JsonParser in, DeserializationContext context) {
        JavaType keyType = layout.key();
        if (keyType == null) {
            throw BindingException.ofShape("an array, such as []");
        }
        KeyDeserializer keys = keyType.isEnumType() ? null : context.findKeyDeserializer(keyType, null);
        ReadItems read = start(kind, in, context);
        for (String name = first; name != null; name = in.nextName()) {
            in.nextToken();
            try {
                Object key = keys != null ? keys.deserializeKey(name, context) : constant(keyType, name);
                read.add(Tuple.of(key, values.read(in, context)));
            } catch (JacksonException failure) {
                throw BindingException.under(name, failure);
            }
        }
        return read.finish();
    }

    static Object constant(JavaType type, String name) {
        for (Object constant : type.getRawClass().getEnumConstants()) {
            if (CollectionLayout.nameOf(constant).equals(name)) {
                return constant;
            }
        }
        throw BindingException.ofShape("a constant of " + type.getRawClass().getSimpleName());
    }
}
