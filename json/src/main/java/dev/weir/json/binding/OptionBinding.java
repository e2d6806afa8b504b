package dev.weir.json.binding;

import io.vavr.control.Option;
import java.util.List;
import java.util.Optional;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;

/** An {@code Option} is its content or null. One whose content may be null itself puts that in an array. */
final class OptionBinding {
    private OptionBinding() {}

    static JavaType contentOf(JavaType option) {
        return option.findSuperType(Option.class).containedTypeOrUnknown(0);
    }

    static boolean isNested(JavaType content) {
        return content.isTypeOrSubTypeOf(Option.class) || content.hasRawClass(Optional.class);
    }

    static final class Writer extends ValueSerializer<Option<?>> implements Bindings.Ours {
        private final PartWriter content;
        private final boolean nested;

        Writer(JavaType type) {
            content = new PartWriter(contentOf(type));
            nested = isNested(contentOf(type));
        }

        @Override
        public void serialize(Option<?> option, JsonGenerator out, SerializationContext context) {
            if (option.isEmpty()) {
                out.writeNull();
            } else if (option.get() == null) {
                throw new BindingException(
                        "Some(null) would come back as None. Use Option.of, which gives None for null");
            } else if (nested) {
                content.write(0, option.get(), out.writeStartArray(), context);
                out.writeEndArray();
            } else {
                content.write(option.get(), out, context);
            }
        }
    }

    static final class Reader extends PartsReader {
        Reader(JavaType type) {
            super(type, false);
        }

        @Override
        PartsReader asComponent(BeanProperty property) {
            return this;
        }

        @Override
        public Object getNullValue(DeserializationContext context) {
            return Option.none();
        }

        @Override
        public Object deserialize(JsonParser in, DeserializationContext context) {
            JavaType content = contentOf(type);
            Object value = isNested(content)
                    ? TupleBinding.readParts(this, List.of(content), in, context)
                            .get(0)
                    : read(content, in, context);
            if (value == null) {
                throw BindingException.ofShape("a " + content.getRawClass().getSimpleName() + " or null");
            }
            return Option.some(value);
        }
    }
}
