package dev.weir.json.binding;

import com.fasterxml.jackson.annotation.JsonFormat;
import dev.weir.selectors.Entities;
import io.vavr.Tuple;
import io.vavr.control.Option;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.KeyDeserializer;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.deser.Deserializers;
import tools.jackson.databind.deser.std.StdScalarDeserializer;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.ser.Serializers;
import tools.jackson.databind.type.ReferenceType;

/** Tells Jackson which writer and reader each of Weir's types has. */
public final class Bindings {
    private Bindings() {}

    /** Marks a writer whose output a patch can reach into. */
    interface Ours {}

    /** Jackson would write any of these as a bean, with no error, and lose the data. */
    static boolean isOurs(Class<?> type) {
        return io.vavr.Value.class.isAssignableFrom(type)
                || Tuple.class.isAssignableFrom(type)
                || Entities.class.isAssignableFrom(type);
    }

    public static void install(JacksonModule.SetupContext context) {
        SimpleModule exact = new SimpleModule();
        asText(exact, ZonedDateTime.class, Object::toString, ZonedDateTime::parse);
        asText(exact, OffsetDateTime.class, Object::toString, OffsetDateTime::parse);
        asText(exact, Path.class, PathText::of, PathText::parse);
        exact.setupModule(context);
        context.addSerializers(new Writers());
        context.addDeserializers(new Readers());
        context.addSerializerModifier(new WritingGuards());
        context.appendAnnotationIntrospector(new SealedTypes());
        context.appendAnnotationIntrospector(new RecordsByComponents());
    }

    /** Jackson's own forms move a time to UTC, and make a path absolute. */
    private static <T> void asText(
            SimpleModule module, Class<T> type, Function<T, String> print, Function<String, T> parse) {
        module.addSerializer(type, new tools.jackson.databind.ser.std.ToStringSerializerBase(type) {
            @Override
            public String valueToString(Object value) {
                return print.apply(type.cast(value));
            }
        });
        module.addKeySerializer(type, new ValueSerializer<T>() {
            @Override
            public void serialize(T key, JsonGenerator out, SerializationContext context) {
                out.writeName(print.apply(key));
            }
        });
        module.addDeserializer(type, new StdScalarDeserializer<T>(type) {
            @Override
            public T deserialize(JsonParser in, DeserializationContext context) {
                return parsed(type, parse, in.hasToken(JsonToken.VALUE_STRING) ? in.getString() : null);
            }
        });
        module.addKeyDeserializer(type, keyReader(name -> parsed(type, parse, name)));
    }

    private static <T> T parsed(Class<T> type, Function<String, T> parse, @Nullable String text) {
        try {
            if (text != null) {
                return parse.apply(text);
            }
        } catch (java.time.DateTimeException | IllegalArgumentException unreadable) {
            // Its message quotes the value, which the refusal below does not.
        }
        throw BindingException.ofShape(
                "the text of a " + type.getSimpleName() + ", such as " + ScalarRules.exampleOf(type));
    }

    static KeyDeserializer keyReader(Function<String, Object> read) {
        return new KeyDeserializer() {
            @Override
            public Object deserializeKey(String name, DeserializationContext context) {
                return read.apply(name);
            }
        };
    }

    private static boolean isTuple(JavaType type) {
        return type.isTypeOrSubTypeOf(Tuple.class) && !type.isInterface();
    }

    private static String unsupported(JavaType type) {
        return type.getRawClass().getSimpleName() + " has no JSON form. Declare a Seq, Set, Map, Option or sealed type"
                + " instead, or register a serializer for it";
    }

    private static final class Writers extends Serializers.Base {
        @Override
        public @Nullable ValueSerializer<?> findSerializer(
                SerializationConfig config, JavaType type, BeanDescription.Supplier bean, JsonFormat.Value format) {
            if (!isOurs(type.getRawClass())) {
                return null;
            }
            CollectionLayout layout = CollectionLayout.of(type);
            if (layout != null) {
                return new CollectionWriter(layout);
            }
            if (type.isTypeOrSubTypeOf(Option.class)) {
                return new OptionBinding.Writer(type);
            }
            return isTuple(type) ? new TupleBinding.Writer(type) : RefusingBinding.writer(unsupported(type));
        }

        @Override
        public @Nullable ValueSerializer<?> findReferenceSerializer(
                SerializationConfig config,
                ReferenceType type,
                BeanDescription.Supplier bean,
                JsonFormat.Value format,
                TypeSerializer contentTag,
                ValueSerializer<Object> content) {
            return OptionBinding.isNested(type.getContentType())
                    ? RefusingBinding.writer(
                            "an Optional of an optional value has two kinds of empty. Use an Option on the outside")
                    : null;
        }
    }

    private static final class Readers extends Deserializers.Base {
        @Override
        public @Nullable ValueDeserializer<?> findBeanDeserializer(
                JavaType type, DeserializationConfig config, BeanDescription.Supplier bean) {
            if (!isOurs(type.getRawClass())) {
                return null;
            }
            CollectionLayout layout = CollectionLayout.of(type);
            if (layout != null) {
                return new CollectionReader(type, layout, null);
            }
            if (type.isTypeOrSubTypeOf(Option.class)) {
                return new OptionBinding.Reader(type);
            }
            return isTuple(type) ? new TupleBinding.Reader(type, false) : RefusingBinding.reader(unsupported(type));
        }

        @Override
        public boolean hasDeserializerFor(DeserializationConfig config, Class<?> type) {
            return isOurs(type);
        }
    }
}
