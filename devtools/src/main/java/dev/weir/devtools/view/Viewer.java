package dev.weir.devtools.view;

import dev.weir.devtools.format.AppJson;
import dev.weir.devtools.format.Secrets;
import dev.weir.devtools.view.Deferring.Deferred;
import dev.weir.json.StateJsonException;
import dev.weir.json.binding.Codec;
import dev.weir.json.text.JsonText;
import dev.weir.json.text.Viewing;
import dev.weir.selectors.Entities;
import dev.weir.store.Undoable;
import io.vavr.collection.Traversable;
import java.io.UncheckedIOException;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.module.SimpleModule;

/**
 * Makes the views of one application's values. A value is serialized down to its collections, each of which stays the Java
 * object that it is until somebody looks inside. Nothing is cached, so a look costs what it shows and leaves nothing behind.
 */
public final class Viewer {
    private static final int MOST_BYTES = 8 << 20;

    /** The name of a stand-in's one member, which no state has. */
    private static final String STAND_IN = UUID.randomUUID().toString();

    /** The collections that the value being written has met. */
    private static final ThreadLocal<List<Deferred>> MET = new ThreadLocal<>();

    private final Codec codec;
    private final Secrets secrets;

    public Viewer(AppJson<?, ?> appJson) {
        this.secrets = appJson.secrets();
        this.codec = new Codec(appJson.settings()
                .andThen(Viewing::setOn)
                .andThen(mapper -> mapper.addModule(new SimpleModule("dev.weir.devtools.view")
                        .setSerializerModifier(new Deferring(Viewer::defer)))));
    }

    private static void defer(Deferred deferred, JsonGenerator out) {
        List<Deferred> met = MET.get();
        out.writeStartObject().writeNumberProperty(STAND_IN, met.size()).writeEndObject();
        met.add(deferred);
    }

    public Secrets secrets() {
        return secrets;
    }

    public View of(Type declared, @Nullable Object value) {
        JavaType type = codec.mapper().constructType(declared);
        List<Deferred> met = new ArrayList<>();
        MET.set(met);
        try {
            return of(JsonText.parse(codec.writeUnchecked(codec.partOf(type), value, MOST_BYTES)), met);
        } catch (StateJsonException unwritable) {
            return new Leaf(View.Kind.PROBLEM, secrets.describe(unwritable));
        } catch (UncheckedIOException tooLarge) {
            return new Leaf(
                    View.Kind.PROBLEM, "It has over 8 MiB of JSON outside any collection. An export has it all.");
        } finally {
            MET.remove();
        }
    }

    @Nullable
    Object read(JavaType type, JsonNode tree) {
        MET.set(new ArrayList<>());
        try {
            return codec.read(codec.partOf(type), tree, true, null);
        } finally {
            MET.remove();
        }
    }

    private View of(JsonNode node, List<Deferred> met) {
        if (node.has(STAND_IN)) {
            return ofDeferred(met.get(node.get(STAND_IN).asInt()));
        }
        if (node.isArray()) {
            List<View> elements =
                    node.valueStream().map(element -> of(element, met)).toList();
            return new Items(elements, elements.size(), element -> (View) Objects.requireNonNull(element));
        }
        return node.isObject() ? new Fields(node, member -> of(member, met), secrets) : Leaf.of(node);
    }

    private View ofDeferred(Deferred deferred) {
        Object value = deferred.value();
        if (value instanceof Undoable<?> history) {
            JavaType version = parameter(deferred, Undoable.class, 0);
            return new UndoSteps(history, each -> of(version, each), this::redacted);
        }
        for (Class<?> keyed : List.of(Entities.class, io.vavr.collection.Map.class, Map.class)) {
            if (keyed.isInstance(value)) {
                return new Rows(this, parameter(deferred, keyed, 0), parameter(deferred, keyed, 1), value);
            }
        }
        JavaType element = parameter(deferred, Iterable.class, 0);
        int size = value instanceof Collection<?> jdks ? jdks.size() : ((Traversable<?>) value).size();
        return new Items((Iterable<?>) value, size, each -> of(element, each));
    }

    private JavaType parameter(Deferred deferred, Class<?> generic, int index) {
        JavaType found = deferred.type().findSuperType(generic);
        return found == null ? codec.mapper().constructType(Object.class) : found.containedTypeOrUnknown(index);
    }

    private View.Child redacted(View.Child child) {
        return secrets.isSecret(child.name()) ? View.Child.named(child.name(), new Hidden(child.view())) : child;
    }
}
