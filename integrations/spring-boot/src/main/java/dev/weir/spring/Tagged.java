package dev.weir.spring;

import dev.weir.selectors.Entities;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.JacksonSerializable;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.jsontype.TypeSerializer;

/**
 * A value that Jackson is to write as it would a whole document. Inside a container whose type argument is erased, as a
 * selector's result is, Jackson would leave out the {@code "type"} of a sealed type.
 */
record Tagged(@Nullable Object value) implements JacksonSerializable {
    /** A row of a table, as weir-json writes it. */
    record Row(Tagged key, Tagged value) {
        static Row of(Object key, Object value) {
            return new Row(new Tagged(key), new Tagged(value));
        }
    }

    @Override
    public void serialize(JsonGenerator out, SerializationContext context) {
        context.writeValue(out, withTaggedContent());
    }

    @Override
    public void serializeWithType(JsonGenerator out, SerializationContext context, TypeSerializer ignored) {
        serialize(out, context);
    }

    private @Nullable Object withTaggedContent() {
        if (value instanceof Entities<?, ?> table) {
            return Vector.ofAll(table).map(row -> Row.of(row._1(), row._2())).asJava();
        }
        if (value instanceof Map<?, ?> map) {
            Map<Object, Tagged> tagged = new LinkedHashMap<>();
            map.forEach((key, each) -> tagged.put(key, new Tagged(each)));
            return tagged;
        }
        if (value instanceof io.vavr.collection.Map<?, ?> map) {
            return new Tagged(map.toJavaMap(LinkedHashMap::new, entry -> entry));
        }
        if (value instanceof Collection || value instanceof Seq || value instanceof io.vavr.collection.Set) {
            return Vector.ofAll((Iterable<?>) value).map(Tagged::new).asJava();
        }
        return value instanceof Option<?> option ? new Tagged(option.getOrNull()) : value;
    }
}
