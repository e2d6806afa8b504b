package dev.weir.json.binding;

import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.util.JsonParserDelegate;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.KeyDeserializer;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.std.DelegatingDeserializer;

/** Holds Jackson's reader of a simple type, or of an array of primitives, to the {@link ScalarRules}. */
final class ExactScalarReader extends DelegatingDeserializer {
    private final Class<?> type;
    private final Class<?> boxed;
    private final boolean isWhole;

    ExactScalarReader(ValueDeserializer<?> reader, Class<?> type) {
        super(reader);
        this.type = type;
        this.boxed = ScalarRules.boxed(type.isArray() ? type.getComponentType() : type);
        this.isWhole = boxed == Integer.class || boxed == Long.class;
    }

    @Override
    protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> reader) {
        return new ExactScalarReader(reader, type);
    }

    @Override
    public @Nullable Object deserialize(JsonParser in, DeserializationContext context) {
        if (isWhole && in.hasToken(JsonToken.VALUE_NUMBER_INT)) {
            return _delegatee.deserialize(in, context);
        }
        if (type.isArray()) {
            return _delegatee.deserialize(checkingElements(in, context), context);
        }
        if (in.hasToken(JsonToken.VALUE_STRING) && in.getStringLength() == 0) {
            Object empty = ScalarRules.ofEmptyText(type);
            if (empty != null) {
                return empty;
            }
        }
        check(in, context);
        return _delegatee.deserialize(boxed == Float.class ? new Floats(in) : in, context);
    }

    @Nullable
    Object readAtAGlance(JsonNode tree) {
        if (type.isArray()) {
            return null;
        }
        if (boxed == Integer.class && tree.isInt()) {
            return tree.intValue();
        }
        if (boxed == Long.class && (tree.isInt() || tree.isLong())) {
            return tree.longValue();
        }
        return (boxed == Boolean.class && tree.isBoolean()) ? tree.booleanValue() : null;
    }

    /** A tree's parser rounds to a double first, and so twice. */
    private static class Floats extends JsonParserDelegate {
        Floats(JsonParser in) {
            super(in);
        }

        @Override
        public float getFloatValue() {
            return Float.parseFloat(getString());
        }
    }

    private JsonParser checkingElements(JsonParser in, DeserializationContext context) {
        return new Floats(in) {
            @Override
            public JsonToken nextToken() {
                JsonToken token = in.nextToken();
                if (token != null && token.isScalarValue()) {
                    check(in, context);
                }
                return token;
            }
        };
    }

    private void check(JsonParser in, DeserializationContext context) {
        ScalarRules.Fit fit = ScalarRules.fitOf(in, boxed);
        if (fit != ScalarRules.Fit.EXACT && context.getAttribute(Doubts.class) instanceof Doubts doubts) {
            if (fit == ScalarRules.Fit.LOSSY) {
                throw BindingException.ofLoss(boxed);
            }
            doubts.note(this, fit, boxed, in);
        }
    }

    /** The same for the names of a JDK map. */
    static final class Keys extends KeyDeserializer {
        private final KeyDeserializer reader;
        private final Class<?> type;

        Keys(KeyDeserializer reader, Class<?> type) {
            this.reader = reader;
            this.type = type;
        }

        @Override
        public Object deserializeKey(String name, DeserializationContext context) {
            Object empty = name.isEmpty() ? ScalarRules.ofEmptyText(type) : null;
            Object key = empty != null ? empty : reader.deserializeKey(name, context);
            if (key instanceof Number && !ScalarRules.holds(type, name)) {
                throw BindingException.ofLoss(type);
            }
            ScalarRules.Fit fit = ScalarRules.fitOfKey(name, key, ScalarRules.boxed(type));
            if (fit != ScalarRules.Fit.EXACT && context.getAttribute(Doubts.class) instanceof Doubts doubts) {
                doubts.noteKey(this, fit, type, name, context.getParser());
            }
            return key;
        }
    }
}
