package dev.weir.json.binding;

import io.vavr.Tuple;
import io.vavr.Tuple2;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.SerializationContext;

/** A key with its value: a {@code Tuple2} in Java, and an object of two members in JSON. */
public record EntryPart(TypedPart key, TypedPart value) implements Part {
    public static final String KEY = "key";
    public static final String VALUE = "value";

    @Override
    public void write(@Nullable Object item, JsonGenerator out, SerializationContext context) {
        Tuple2<?, ?> entry = (Tuple2<?, ?>) Objects.requireNonNull(item);
        String name = KEY;
        out.writeStartObject();
        try {
            key.write(entry._1(), out.writeName(name), context);
            name = VALUE;
            value.write(entry._2(), out.writeName(name), context);
        } catch (JacksonException failure) {
            throw BindingException.under(name, failure);
        }
        out.writeEndObject();
    }

    @Override
    public Object read(JsonParser in, DeserializationContext context) {
        Object readKey = null;
        Object readValue = null;
        int members = 0;
        boolean isObject = in.hasToken(JsonToken.START_OBJECT);
        for (String name = isObject ? in.nextName() : null; name != null; name = in.nextName()) {
            in.nextToken();
            members++;
            switch (name) {
                case KEY -> readKey = readMember(KEY, key, in, context);
                case VALUE -> readValue = readMember(VALUE, value, in, context);
                default -> throw BindingException.ofShape("only \"key\" and \"value\" in an entry");
            }
        }
        if (members != 2) {
            throw BindingException.ofShape("an entry with a \"key\" and a \"value\"");
        }
        return Tuple.of(readKey, readValue);
    }

    private static @Nullable Object readMember(
            String name, TypedPart part, JsonParser in, DeserializationContext context) {
        try {
            return part.read(in, context);
        } catch (JacksonException failure) {
            throw BindingException.under(name, failure);
        }
    }
}
