package dev.weir.json.binding;

import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.jdk.StringDeserializer;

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

    /**
     * The whole number, flag or text that reading is sure to make of the tree, or else null. Most of a patch's operations set
     * one, and making a parser for each would cost more than the rest of their work.
     */
    public @Nullable Object readAtAGlance(JsonNode tree) {
        ValueDeserializer<Object> known = reader;
        if (known != null && known.getClass() == StringDeserializer.class) {
            return tree.isString() && !tree.stringValue().isBlank() ? tree.stringValue() : null;
        }
        return known instanceof ExactScalarReader exact ? exact.readAtAGlance(tree) : null;
    }
}
