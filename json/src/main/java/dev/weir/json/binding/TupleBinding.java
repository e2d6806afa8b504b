package dev.weir.json.binding;

import io.vavr.Tuple;
import io.vavr.collection.Seq;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;

/** A tuple is an array of its parts. */
final class TupleBinding {
    private TupleBinding() {}

    static List<JavaType> partsOf(JavaType tuple) {
        return IntStream.range(0, tuple.getRawClass().getTypeParameters().length)
                .mapToObj(tuple::containedTypeOrUnknown)
                .toList();
    }

    static List<Object> readParts(
            PartsReader reader, List<JavaType> types, JsonParser in, DeserializationContext context) {
        List<Object> parts = new ArrayList<>();
        boolean isArray = in.hasToken(JsonToken.START_ARRAY);
        while (isArray && in.nextToken() != JsonToken.END_ARRAY && parts.size() < types.size()) {
            parts.add(reader.read(parts.size(), types.get(parts.size()), in, context));
        }
        if (!isArray || !in.hasToken(JsonToken.END_ARRAY) || parts.size() != types.size()) {
            throw BindingException.ofShape("an array of " + types.size());
        }
        return parts;
    }

    static Tuple tupleOf(List<Object> p) {
        return switch (p.size()) {
            case 0 -> Tuple.empty();
            case 1 -> Tuple.of(p.get(0));
            case 2 -> Tuple.of(p.get(0), p.get(1));
            case 3 -> Tuple.of(p.get(0), p.get(1), p.get(2));
            case 4 -> Tuple.of(p.get(0), p.get(1), p.get(2), p.get(3));
            case 5 -> Tuple.of(p.get(0), p.get(1), p.get(2), p.get(3), p.get(4));
            case 6 -> Tuple.of(p.get(0), p.get(1), p.get(2), p.get(3), p.get(4), p.get(5));
            case 7 -> Tuple.of(p.get(0), p.get(1), p.get(2), p.get(3), p.get(4), p.get(5), p.get(6));
            default -> Tuple.of(p.get(0), p.get(1), p.get(2), p.get(3), p.get(4), p.get(5), p.get(6), p.get(7));
        };
    }

    static final class Writer extends ValueSerializer<Tuple> implements Bindings.Ours {
        private final List<PartWriter> parts;

        Writer(JavaType type) {
            parts = partsOf(type).stream().map(PartWriter::new).toList();
        }

        @Override
        public void serialize(Tuple tuple, JsonGenerator out, SerializationContext context) {
            out.writeStartArray();
            Seq<?> values = tuple.toSeq();
            for (int i = 0; i < parts.size(); i++) {
                parts.get(i).write(i, values.get(i), out, context);
            }
            out.writeEndArray();
        }
    }

    static final class Reader extends PartsReader {
        Reader(JavaType type, boolean isComponent) {
            super(type, isComponent);
        }

        @Override
        PartsReader asComponent(BeanProperty property) {
            return new Reader(type, true);
        }

        @Override
        public Object deserialize(JsonParser in, DeserializationContext context) {
            return tupleOf(readParts(this, partsOf(type), in, context));
        }
    }
}
