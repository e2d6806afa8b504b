package dev.weir.json.stored;

import dev.weir.json.binding.Codec;
import dev.weir.json.binding.JsonShape;
import dev.weir.json.binding.TypedPart;
import dev.weir.selectors.support.Erased;
import io.vavr.collection.Vector;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;

/** An undo history, taken apart. */
record HistoryParts(Codec codec, JsonShape.Fields shape, Object history) {
    /** Null if the application has given the history another form. */
    static @Nullable HistoryParts of(Codec codec, JavaType type, Object history) {
        if (!(codec.shapeOf(type, history) instanceof JsonShape.Fields shape)) {
            return null;
        }
        boolean isPlain = shape.fields().size() == history.getClass().getRecordComponents().length
                && shape.fields().stream().allMatch(field -> field.part() instanceof TypedPart);
        return isPlain ? new HistoryParts(codec, shape, history) : null;
    }

    private JsonShape.Field field(String name) {
        return Vector.ofAll(shape.fields())
                .find(field -> field.javaName().equals(name))
                .get();
    }

    JavaType versionType() {
        return ((TypedPart) field("present").part()).type();
    }

    private Object valueOf(String component) {
        return Objects.requireNonNull(field(component).read().apply(history));
    }

    Vector<Object> past() {
        return Erased.cast(valueOf("past"));
    }

    Object present() {
        return valueOf("present");
    }

    Vector<Object> future() {
        return Erased.cast(valueOf("future"));
    }

    Object with(Vector<Object> past, @Nullable Object present, Vector<Object> future) {
        @Nullable Object[] values = shape.valuesOf(history);
        values[shape.fields().indexOf(field("past"))] = past;
        values[shape.fields().indexOf(field("present"))] = present;
        values[shape.fields().indexOf(field("future"))] = future;
        return Objects.requireNonNull(codec.assemble(shape, values));
    }
}
