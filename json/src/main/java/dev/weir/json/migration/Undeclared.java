package dev.weir.json.migration;

import com.fasterxml.jackson.annotation.JsonFormat;
import dev.weir.selectors.equality.StandardEquality;
import io.vavr.collection.Map;
import io.vavr.collection.Set;
import io.vavr.control.Option;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.ser.Serializers;

/**
 * Writes a value of which only the class is known so that any type that may be declared for it reads it back: a set or a map
 * says its kind, and an option of an option shows both.
 */
final class Undeclared extends SimpleModule {
    private static final long serialVersionUID = 1L;

    Undeclared() {
        super("dev.weir.json.undeclared");
    }

    @Override
    public void setupModule(SetupContext context) {
        context.addSerializers(new Serializers.Base() {
            @Override
            public @Nullable ValueSerializer<?> findSerializer(
                    SerializationConfig config, JavaType type, BeanDescription.Supplier bean, JsonFormat.Value format) {
                boolean isBare =
                        !type.isInterface() && type.containedTypeOrUnknown(0).isJavaLangObject();
                return isBare
                                && Stream.of(Set.class, Map.class, Option.Some.class)
                                        .anyMatch(type::isTypeOrSubTypeOf)
                        ? new Writer()
                        : null;
            }
        });
    }

    private static final class Writer extends ValueSerializer<Object> {
        @Override
        public void serialize(Object value, JsonGenerator out, SerializationContext context) {
            Class<?> widest = value instanceof Set ? Set.class : value instanceof Map ? Map.class : Option.class;
            JavaType declared = widest == Option.class && StandardEquality.isWrapper(StandardEquality.unwrap(value))
                    ? context.getTypeFactory().constructParametricType(Option.class, Option.class)
                    : context.constructType(widest);
            context.findValueSerializer(declared).serialize(value, out, context);
        }
    }
}
