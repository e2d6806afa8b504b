package dev.weir.json.binding;

import dev.weir.json.compare.Difference;
import dev.weir.json.text.RecordedThrowable;
import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.type.WritableTypeId;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DatabindContext;
import tools.jackson.databind.DatabindException;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.deser.std.DelegatingDeserializer;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.ser.BeanPropertyWriter;
import tools.jackson.databind.ser.ValueSerializerModifier;
import tools.jackson.databind.ser.bean.BeanSerializerBase;
import tools.jackson.databind.util.ClassUtil;

/**
 * What a strict mapper does with a throwable that has no binding of the application's. Jackson's form comes back only
 * without a stack trace and where its own class is declared, so any other is refused, in words that name it. A history's
 * mapper keeps its class's name and its message instead, and reads a {@linkplain RecordedThrowable stand-in}.
 */
public final class Throwables {
    private Throwables() {}

    /** The setting of a history's mapper. */
    public static void recordIn(JsonMapper.Builder builder) {
        builder.defaultAttributes(builder.defaultAttributes().withSharedAttribute(Throwables.class, true));
    }

    private static boolean areRecordedIn(DatabindContext context) {
        return context.getAttribute(Throwables.class) != null;
    }

    private static boolean takesStandIn(Class<?> declared) {
        return declared.isAssignableFrom(RecordedThrowable.class);
    }

    private static BindingException refusal(DatabindException cause) {
        BindingException refusal = new BindingException(Difference.OF_THROWABLE);
        refusal.initCause(cause);
        return refusal;
    }

    static final class Writers extends ValueSerializerModifier {
        private static final long serialVersionUID = 1L;

        /** A getter that Jackson may not call would fail the making of the writer, before anything could be recorded. */
        @Override
        public List<BeanPropertyWriter> changeProperties(
                SerializationConfig config, BeanDescription.Supplier bean, List<BeanPropertyWriter> properties) {
            List<BeanPropertyWriter> kept = new ArrayList<>(properties);
            if (bean.getType().isThrowable()) {
                kept.removeIf(property -> isClosed(property.getMember().getDeclaringClass()));
            }
            return kept;
        }

        private static boolean isClosed(Class<?> type) {
            Module jackson = JsonMapper.class.getModule();
            return !type.getModule().isOpen(type.getPackageName(), jackson)
                    && !(Modifier.isPublic(type.getModifiers())
                            && type.getModule().isExported(type.getPackageName(), jackson));
        }

        @Override
        public ValueSerializer<?> modifySerializer(
                SerializationConfig config, BeanDescription.Supplier bean, ValueSerializer<?> writer) {
            return bean.getType().isThrowable() && writer instanceof BeanSerializerBase
                    ? new Writer(writer, false)
                    : writer;
        }
    }

    private static final class Writer extends ForwardingWriter {
        private final boolean isDeclaredNarrowly;

        Writer(ValueSerializer<?> jacksons, boolean isDeclaredNarrowly) {
            super(jacksons);
            this.isDeclaredNarrowly = isDeclaredNarrowly;
        }

        @Override
        ValueSerializer<?> around(ValueSerializer<?> changed) {
            return new Writer(changed, isDeclaredNarrowly);
        }

        @Override
        public ValueSerializer<?> createContextual(SerializationContext context, @Nullable BeanProperty property) {
            return new Writer(
                    wrapped.createContextual(context, property), property != null && isNarrow(property.getType()));
        }

        private static boolean isNarrow(JavaType declared) {
            if (declared.isThrowable()) {
                return !takesStandIn(declared.getRawClass());
            }
            return declared.getContentType() != null && isNarrow(declared.getContentType());
        }

        @Override
        public void serialize(Object value, JsonGenerator out, SerializationContext context) {
            if (isRecorded(value, context)) {
                out.writeStartObject(value);
                writeRecord(value, out);
                out.writeEndObject();
            } else {
                explained(() -> super.serialize(value, out, context));
            }
        }

        @Override
        public void serializeWithType(
                Object value, JsonGenerator out, SerializationContext context, TypeSerializer tag) {
            if (isRecorded(value, context)) {
                WritableTypeId id = tag.writeTypePrefix(out, context, tag.typeId(value, JsonToken.START_OBJECT));
                writeRecord(value, out);
                tag.writeTypeSuffix(out, context, id);
            } else {
                explained(() -> super.serializeWithType(value, out, context, tag));
            }
        }

        /** One that can come back with all its fields is left to do so. */
        private boolean isRecorded(Object value, SerializationContext context) {
            return areRecordedIn(context) && !(isDeclaredNarrowly && ((Throwable) value).getStackTrace().length == 0);
        }

        private static void writeRecord(Object value, JsonGenerator out) {
            RecordedThrowable recorded = RecordedThrowable.of((Throwable) value);
            out.writeStringProperty(RecordedThrowable.CLASS, recorded.className());
            out.writeStringProperty(RecordedThrowable.MESSAGE, recorded.getMessage());
        }

        private static void explained(Runnable writing) {
            try {
                writing.run();
            } catch (DatabindException failure) {
                throw refusal(failure);
            }
        }
    }

    static final class Reader extends DelegatingDeserializer {
        private final Class<?> declared;

        Reader(ValueDeserializer<?> jacksons, Class<?> declared) {
            super(jacksons);
            this.declared = declared;
        }

        @Override
        protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> jacksons) {
            return new Reader(jacksons, declared);
        }

        @Override
        public @Nullable Object deserialize(JsonParser in, DeserializationContext context) {
            if (areRecordedIn(context)) {
                if (in.isExpectedStartObjectToken()) {
                    in.nextToken();
                }
                if (in.hasToken(JsonToken.PROPERTY_NAME) && RecordedThrowable.CLASS.equals(in.currentName())) {
                    RecordedThrowable standIn = standInFor(context.readTree(in));
                    return takesStandIn(declared) ? standIn : carrying(standIn);
                }
            }
            try {
                return super.deserialize(in, context);
            } catch (DatabindException failure) {
                throw refusal(failure);
            }
        }

        private static RecordedThrowable standInFor(JsonNode recorded) {
            JsonNode name = recorded.get(RecordedThrowable.CLASS);
            JsonNode message = recorded.path(RecordedThrowable.MESSAGE);
            if (recorded.size() != 2 || !name.isString() || !(message.isString() || message.isNull())) {
                throw BindingException.ofShape("the name of a class as \"$throwable\", and its \"message\"");
            }
            return new RecordedThrowable(name.asString(), message.isNull() ? null : message.asString());
        }

        /** Many constructors put words around their argument, and must not do so twice. */
        private static Throwable madeBy(Constructor<?> constructor, @Nullable String message)
                throws ReflectiveOperationException {
            Throwable made = call(constructor, message);
            String longer = made.getMessage();
            if (message == null || longer == null || longer.equals(message) || !longer.contains(message)) {
                return made;
            }
            int before = longer.indexOf(message);
            int end = message.length() - (longer.length() - message.length() - before);
            Throwable again = before <= end ? call(constructor, message.substring(before, end)) : made;
            return message.equals(again.getMessage()) ? again : made;
        }

        private static Throwable call(Constructor<?> constructor, @Nullable String message)
                throws ReflectiveOperationException {
            return (Throwable)
                    constructor.newInstance(Arrays.copyOf(new Object[] {message}, constructor.getParameterCount()));
        }

        /** Only the class that the code declares is made, whatever the file names. */
        private Throwable carrying(RecordedThrowable standIn) {
            Exception last = null;
            Class<?>[] parameters = {String.class, Throwable.class};
            for (int count : List.of(1, 2, 0)) {
                try {
                    Constructor<?> constructor = declared.getDeclaredConstructor(Arrays.copyOf(parameters, count));
                    ClassUtil.checkAndFixAccess(constructor, true);
                    Throwable made = madeBy(constructor, standIn.getMessage());
                    made.addSuppressed(standIn);
                    return made;
                } catch (ReflectiveOperationException | IllegalArgumentException unfit) {
                    last = unfit;
                }
            }
            BindingException refusal =
                    new BindingException("a history keeps only the message of a " + declared.getSimpleName()
                            + ", which has no constructor for that. Give it one, or declare a Throwable");
            refusal.initCause(last);
            throw refusal;
        }
    }
}
