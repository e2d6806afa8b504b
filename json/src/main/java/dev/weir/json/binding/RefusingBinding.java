package dev.weir.json.binding;

import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.jsontype.TypeSerializer;

/** Stands in for the writer or reader of what cannot round-trip. */
final class RefusingBinding {
    private RefusingBinding() {}

    static ValueSerializer<Object> writer(String causeAndRemedy) {
        return new ValueSerializer<>() {
            @Override
            public void serialize(@Nullable Object value, JsonGenerator out, SerializationContext context) {
                throw new BindingException(causeAndRemedy);
            }

            @Override
            public void serializeWithType(
                    Object value, JsonGenerator out, SerializationContext context, TypeSerializer tag) {
                serialize(value, out, context);
            }
        };
    }

    static <T> ValueDeserializer<T> reader(String causeAndRemedy) {
        return new ValueDeserializer<>() {
            @Override
            public T deserialize(JsonParser in, DeserializationContext context) {
                throw new BindingException(causeAndRemedy);
            }
        };
    }
}
