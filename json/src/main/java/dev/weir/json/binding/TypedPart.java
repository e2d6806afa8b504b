package dev.weir.json.binding;

import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueDeserializer;

/** A place where a type is declared, and nothing else is said about its form. */
public final class TypedPart implements Part {
    private final JavaType type;
    private final PartWriter writer;
    private volatile @Nullable ValueDeserializer<Object> reader;

    TypedPart(JavaType type) {
        this.type = type;
        this.writer = new PartWriter(type);
    }

    public JavaType type() {
        return type;
    }

    @Override
    public void write(@Nullable Object value, JsonGenerator out, SerializationContext context) {
        writer.write(value, out, context);
    }

    @Override
    public @Nullable Object read(JsonParser in, DeserializationContext context) {
        ValueDeserializer<Object> known = reader;
        if (known == null) {
            known = context.findRootValueDeserializer(type);
            reader = known;
        }
        return in.hasToken(JsonToken.VALUE_NULL) ? known.getNullValue(context) : known.deserialize(in, context);
    }
}
