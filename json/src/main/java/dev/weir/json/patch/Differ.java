package dev.weir.json.patch;

import dev.weir.json.binding.Codec;
import dev.weir.json.binding.JsonShape;
import dev.weir.json.text.Pointers;
import dev.weir.selectors.equality.StandardEquality;
import io.vavr.Tuple;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;

/** Finds the patch between two values by walking both, and never looks into a part that is the same in both. */
public final class Differ {
    /** Deeper values are replaced whole, which spares the stack. */
    private static final int MAX_DESCENT = 200;

    private final Map<Place, JsonShape> shapes = new ConcurrentHashMap<>();
    private final Codec codec;

    private record Place(JavaType declared, Class<?> actual) {}

    public Differ(Codec codec) {
        this.codec = codec;
    }

    public ArrayNode diff(Object before, Object after, JavaType type) {
        Walk walk = new Walk();
        walk.compare("", type, before, after);
        return walk.patch.operations;
    }

    /** One comparison. */
    final class Walk {
        final Patch patch = new Patch();

        private final CollectionDiffs collections = new CollectionDiffs(this);
        private int depth;

        JsonNode write(String path, JavaType type, @Nullable Object value) {
            return codec.write(value, type, path);
        }

        void compare(String path, JavaType type, @Nullable Object before, @Nullable Object after) {
            if (StandardEquality.test(before, after)) {
                return;
            }
            int mark = patch.size();
            boolean descended =
                    ++depth < MAX_DESCENT && before != null && after != null && descend(path, type, before, after);
            depth--;
            if (!descended) {
                patch.truncate(mark);
                patch.replace(path, write(path, type, after));
            }
        }

        /** Returns false if the value has to be replaced whole after all. */
        private boolean descend(String path, JavaType type, Object before, Object after) {
            JsonShape shape = shapeOf(type, after);
            if (shape instanceof JsonShape.Fields record) {
                return before.getClass() == after.getClass() && fields(path, type, record, before, after);
            }
            if (shape instanceof JsonShape.Wrapper wrapper) {
                Object old = StandardEquality.unwrap(before);
                Object content = StandardEquality.unwrap(after);
                if (old != null && content != null) {
                    compare(path, wrapper.content(), old, content);
                }
                return old != null && content != null;
            }
            if (shape instanceof JsonShape.Parts tuple) {
                for (int i = 0; i < tuple.types().size(); i++) {
                    compare(
                            Pointers.child(path, i),
                            tuple.types().get(i),
                            ((Tuple) before).toSeq().get(i),
                            ((Tuple) after).toSeq().get(i));
                }
                return true;
            }
            return shape.equals(shapeOf(type, before)) && collections.compare(path, shape, before, after);
        }

        private JsonShape shapeOf(JavaType type, Object value) {
            return shapes.computeIfAbsent(
                    new Place(type, value.getClass()), place -> JsonShape.of(codec, type, place.actual));
        }

        private boolean fields(String path, JavaType type, JsonShape.Fields record, Object before, Object after) {
            JsonNode whole = null;
            for (JsonShape.Field field : record.fields()) {
                Object old = field.read().apply(before);
                Object value = field.read().apply(after);
                if (StandardEquality.test(old, value)) {
                    continue;
                }
                String place = Pointers.child(path, field.name());
                // Whether a field may be null is its record's business.
                if (field.plain() && (value != null || !field.refusesNull())) {
                    compare(place, field.type(), old, value);
                    continue;
                }
                whole = whole != null ? whole : write(path, type, after);
                if (!whole.has(field.name())) {
                    return false;
                }
                patch.replace(place, whole.get(field.name()));
            }
            return true;
        }
    }
}
