package dev.weir.json.binding;

import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.deser.SettableBeanProperty;
import tools.jackson.databind.ser.BeanPropertyWriter;

/** A property that has a form of its own, as with {@code @JsonFormat}. A patch replaces it whole. */
record PropertyPart(BeanPropertyWriter writer, @Nullable SettableBeanProperty reader) implements Part {
    @Override
    public void write(@Nullable Object value, JsonGenerator out, SerializationContext context) {
        if (value == null) {
            out.writeNull();
            return;
        }
        ValueSerializer<Object> serializer = writer.getSerializer();
        if (serializer == null) {
            serializer = context.findPrimaryPropertySerializer(
                    context.constructSpecializedType(writer.getType(), value.getClass()), writer);
        }
        if (writer.getTypeSerializer() != null) {
            serializer.serializeWithType(value, out, context, writer.getTypeSerializer());
        } else {
            serializer.serialize(value, out, context);
        }
    }

    @Override
    public @Nullable Object read(JsonParser in, DeserializationContext context) {
        if (reader == null) {
            throw BindingException.ofShape("the whole object, because this property cannot be read alone");
        }
        return reader.deserialize(in, context);
    }
}
