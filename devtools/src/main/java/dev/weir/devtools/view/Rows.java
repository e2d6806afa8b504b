package dev.weir.devtools.view;

import dev.weir.selectors.Entities;
import dev.weir.selectors.support.Erased;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.control.Option;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;

/** A table or a map. */
final class Rows implements View {
    final Object collection;
    private final Viewer viewer;
    private final Keys keys;
    private final JavaType valueType;

    Rows(Viewer viewer, JavaType keyType, JavaType valueType, Object collection) {
        this.viewer = viewer;
        this.keys = new Keys(viewer, keyType);
        this.valueType = valueType;
        this.collection = collection;
    }

    @Override
    public Kind kind() {
        return Kind.TABLE;
    }

    @Override
    public int size() {
        if (collection instanceof Entities<?, ?> table) {
            return table.size();
        }
        return collection instanceof Map<?, ?> map ? map.size() : vavrs().size();
    }

    Stream<Tuple2<Object, Object>> entries() {
        return collection instanceof Map
                ? Erased.<Map<Object, Object>>cast(collection).entrySet().stream()
                        .map(Tuple::fromEntry)
                : Streams.of(Erased.<Iterable<Tuple2<Object, Object>>>cast(collection));
    }

    /** The value, which may itself be null. */
    Option<Object> get(@Nullable Object key) {
        try {
            if (collection instanceof Map<?, ?> map) {
                return map.containsKey(key) ? Option.some(map.get(key)) : Option.none();
            }
            return collection instanceof Entities
                    ? Erased.<Entities<Object, Object>>cast(collection).get(Erased.cast(key))
                    : vavrs().get(Erased.cast(key));
        } catch (ClassCastException | NullPointerException noKeyOfIts) {
            return Option.none();
        }
    }

    private io.vavr.collection.Map<Object, Object> vavrs() {
        return Erased.cast(collection);
    }

    @Override
    public Stream<Child> children(int from) {
        return entries().skip(from).map(entry -> childFor(entry._1(), entry._2()));
    }

    @Override
    public Option<Child> child(String step) {
        Option<Object> key = keys.readFrom(step);
        Option<Child> found = key.flatMap(read -> get(read).map(value -> childFor(read, value)));
        if (found.isDefined() || keys.isSurelyRead(step, key)) {
            return found;
        }
        return Option.ofOptional(entries()
                .filter(entry -> keys.labelOf(entry._1()).step().equals(step))
                .map(entry -> childFor(entry._1(), entry._2()))
                .findFirst());
    }

    /** The row whose key is written so, if one lookup finds it. */
    Option<Child> lookUp(String text) {
        return keys.readFrom(text)
                .flatMap(key -> get(key).map(value -> childFor(key, value)))
                .filter(child -> !Keys.isDigest(child.step()));
    }

    Child childFor(@Nullable Object key, @Nullable Object value) {
        Keys.Label label = keys.labelOf(key);
        View view = viewer.of(valueType, value);
        return new Child(label.step(), label.name(), label.hidesValue() ? new Hidden(view) : view, 0);
    }
}
