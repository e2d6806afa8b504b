package dev.weir.json.binding;

import com.fasterxml.jackson.annotation.JsonFilter;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIdentityInfo;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonIncludeProperties;
import com.fasterxml.jackson.annotation.JsonRawValue;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.weir.selectors.support.Erased;
import io.vavr.control.Option;
import java.io.OutputStream;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.annotation.JsonSerialize;
import tools.jackson.databind.deser.SettableBeanProperty;
import tools.jackson.databind.deser.bean.BeanDeserializerBase;
import tools.jackson.databind.deser.std.DelegatingDeserializer;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.ser.BeanPropertyWriter;
import tools.jackson.databind.ser.BeanSerializer;
import tools.jackson.databind.ser.PropertyWriter;
import tools.jackson.databind.ser.UnrolledBeanSerializer;
import tools.jackson.databind.util.StdConverter;

/** Works out a {@link JsonShape}. */
final class ShapeResolver {
    private static final JsonShape OPAQUE = new JsonShape.Opaque();
    private static final List<Class<? extends Annotation>> RESHAPING = List.of(
            JsonSerialize.class,
            JsonDeserialize.class,
            JsonFormat.class,
            JsonTypeInfo.class,
            JsonRawValue.class,
            JsonFilter.class,
            JsonIgnoreProperties.class,
            JsonIncludeProperties.class,
            JsonIdentityInfo.class);

    private final Codec codec;
    private final SerializationContext context;
    private final DeserializationContext reading;

    private ShapeResolver(Codec codec, SerializationContext context, DeserializationContext reading) {
        this.codec = codec;
        this.context = context;
        this.reading = reading;
    }

    static JsonShape of(Codec codec, JavaType declared, Class<?> actual) {
        // Jackson answers only while it is writing or reading.
        try (JsonGenerator out = codec.mapper().createGenerator(OutputStream.nullOutputStream());
                JsonParser in = codec.mapper().createParser(new byte[0])) {
            return new ShapeResolver(codec, (SerializationContext) out.objectWriteContext(), (DeserializationContext)
                            in.objectReadContext())
                    .resolve(declared, actual);
        } catch (JacksonException unusable) {
            // Writing the value whole fails in the same way, and names the path.
            return OPAQUE;
        }
    }

    private JsonShape resolve(JavaType declared, Class<?> actual) {
        if (declared.isPrimitive() || declared.isJavaLangObject()) {
            return OPAQUE;
        }
        boolean ours = Bindings.isOurs(declared.getRawClass());
        JavaType type = ours ? declared : context.constructSpecializedType(declared, actual);
        ValueSerializer<?> serializer = context.findContentValueSerializer(type, null);
        if (serializer instanceof HistoryBinding.Writer history) {
            serializer = history.wrapped;
        }
        if (serializer instanceof HashedOrder.SetWriter set) {
            serializer = set.wrapped;
        }
        TypeSerializer tag = context.findTypeSerializer(declared);
        if (isPlainBean(serializer)) {
            // Without a tag, it is the declared class that is read.
            boolean flat = tag == null || tag.getTypeInclusion() == JsonTypeInfo.As.PROPERTY;
            return flat ? fields(tag == null ? declared : type, serializer, nameOf(actual, declared, tag)) : OPAQUE;
        }
        if (tag != null) {
            return OPAQUE;
        }
        return serializer instanceof Bindings.Ours ? ofOurs(declared) : ofJdk(declared, serializer);
    }

    private @Nullable String nameOf(Class<?> actual, JavaType declared, @Nullable TypeSerializer tag) {
        return tag != null
                        && SealedTypes.TYPE.equals(tag.getPropertyName())
                        && tag.getTypeIdResolver().getMechanism() == JsonTypeInfo.Id.SIMPLE_NAME
                        && SealedTypes.classesIn(declared.getRawClass()).anyMatch(actual::equals)
                ? tag.getTypeIdResolver().idFromValueAndType(context, null, actual)
                : null;
    }

    static boolean isPlainBean(ValueSerializer<?> serializer) {
        return (serializer.getClass() == BeanSerializer.class || serializer.getClass() == UnrolledBeanSerializer.class)
                && !serializer.usesObjectId();
    }

    private static JsonShape ofOurs(JavaType type) {
        CollectionLayout layout = CollectionLayout.of(type);
        if (layout != null) {
            return new JsonShape.Items(layout);
        }
        if (type.isTypeOrSubTypeOf(Option.class)) {
            return OptionBinding.isNested(OptionBinding.contentOf(type))
                    ? OPAQUE
                    : new JsonShape.Wrapper(OptionBinding.contentOf(type));
        }
        return new JsonShape.Parts(TupleBinding.partsOf(type));
    }

    private JsonShape ofJdk(JavaType type, ValueSerializer<?> serializer) {
        JavaType content = type.getContentType();
        String maker = serializer.getClass().getPackageName();
        if (content == null
                || !maker.startsWith("tools.jackson.databind.")
                || context.isEnabled(SerializationFeature.WRITE_SINGLE_ELEM_ARRAYS_UNWRAPPED)) {
            return OPAQUE;
        }
        if (type.hasRawClass(Optional.class) && maker.endsWith(".jdk8")) {
            return new JsonShape.Wrapper(content);
        }
        if (!maker.endsWith(".ser.jdk")) {
            return OPAQUE;
        }
        if (type.isTypeOrSubTypeOf(List.class) || type.isTypeOrSubTypeOf(Set.class)) {
            return new JsonShape.JdkElements(content);
        }
        boolean plainNames = type.isTypeOrSubTypeOf(Map.class)
                && CollectionLayout.NAME_TYPES.contains(type.getKeyType().getRawClass())
                && context.findKeySerializer(type.getKeyType(), null)
                        .getClass()
                        .getPackageName()
                        .equals(maker);
        return plainNames ? new JsonShape.JdkMembers(type.getKeyType(), content) : OPAQUE;
    }

    private JsonShape fields(JavaType type, ValueSerializer<?> record, @Nullable String tag) {
        ValueDeserializer<?> reader = reading.findContextualValueDeserializer(type, null);
        while (reader instanceof DelegatingDeserializer) {
            reader = reader.getDelegatee();
        }
        if (!(reader instanceof BeanDeserializerBase bean)) {
            return OPAQUE;
        }
        List<JsonShape.Field> fields = new ArrayList<>();
        for (Iterator<PropertyWriter> properties = record.properties(); properties.hasNext(); ) {
            if (!(properties.next() instanceof BeanPropertyWriter property)
                    || (property.getClass() != BeanPropertyWriter.class
                            && !(property instanceof WritingGuards.NeverNull))
                    || property.willSuppressNulls()) {
                return OPAQUE;
            }
            SettableBeanProperty read = bean.findProperty(property.getFullName());
            JsonShape.Field boxed = read == null ? null : asValueClass(property, read.getType());
            if (boxed != null) {
                fields.add(boxed);
                continue;
            }
            boolean plain = isPlain(property) && (read == null || read.getType().equals(property.getType()));
            fields.add(new JsonShape.Field(
                    property.getName(),
                    property.getMember().getName(),
                    plain ? codec.partOf(property.getType()) : new PropertyPart(property, read),
                    Bindings.isOurs(property.getType().getRawClass()),
                    property.getMember()::getValue));
        }
        return new JsonShape.Fields(type, fields, tag);
    }

    /** Kotlin's getter gives the bare content of a value class, but the constructor is handed the class. */
    private JsonShape.@Nullable Field asValueClass(BeanPropertyWriter property, JavaType type) {
        AnnotatedMember getter = property.getMember();
        if (!KotlinClasses.isValueClass(type.getRawClass())
                || !(context.getAnnotationIntrospector().findSerializationConverter(context.getConfig(), getter)
                        instanceof StdConverter<?, ?> found)) {
            return null;
        }
        StdConverter<Object, Object> box = Erased.cast(found);
        return new JsonShape.Field(property.getName(), getter.getName(), codec.partOf(type), false, owner -> {
            Object content = getter.getValue(owner);
            return content == null ? null : box.convert(content);
        });
    }

    private boolean isPlain(BeanPropertyWriter property) {
        ValueSerializer<?> assigned = property.getSerializer();
        return RESHAPING.stream().allMatch(annotation -> property.getAnnotation(annotation) == null)
                && (assigned == null
                        || assigned.getClass()
                                == context.findContentValueSerializer(property.getType(), null)
                                        .getClass());
    }
}
