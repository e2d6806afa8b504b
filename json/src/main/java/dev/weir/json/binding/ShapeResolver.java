package dev.weir.json.binding;

import com.fasterxml.jackson.annotation.JsonFilter;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIdentityInfo;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonIncludeProperties;
import com.fasterxml.jackson.annotation.JsonRawValue;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.vavr.control.Option;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.annotation.JsonSerialize;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.ser.BeanPropertyWriter;
import tools.jackson.databind.ser.BeanSerializer;
import tools.jackson.databind.ser.PropertyWriter;
import tools.jackson.databind.ser.UnrolledBeanSerializer;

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

    private ShapeResolver() {}

    static JsonShape of(SerializationContext context, JavaType declared, Class<?> actual) {
        if (declared.isPrimitive() || declared.isJavaLangObject()) {
            return OPAQUE;
        }
        boolean ours = Bindings.isOurs(declared.getRawClass());
        JavaType type = ours ? declared : context.constructSpecializedType(declared, actual);
        ValueSerializer<?> serializer = context.findContentValueSerializer(type, null);
        TypeSerializer tag = context.findTypeSerializer(declared);
        if (type.isRecordType()) {
            boolean flat = tag == null || tag.getTypeInclusion() == JsonTypeInfo.As.PROPERTY;
            return flat && isPlainBean(serializer) ? fields(context, serializer) : OPAQUE;
        }
        if (tag != null) {
            return OPAQUE;
        }
        return serializer instanceof Bindings.Ours ? ofOurs(declared) : ofJdk(context, declared, serializer);
    }

    private static boolean isPlainBean(ValueSerializer<?> serializer) {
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

    private static JsonShape ofJdk(SerializationContext context, JavaType type, ValueSerializer<?> serializer) {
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
                && type.getKeyType().hasRawClass(String.class)
                && context.findKeySerializer(String.class, null)
                        .getClass()
                        .getPackageName()
                        .equals(maker);
        return plainNames ? new JsonShape.JdkMembers(content) : OPAQUE;
    }

    private static JsonShape fields(SerializationContext context, ValueSerializer<?> record) {
        List<JsonShape.Field> fields = new ArrayList<>();
        for (Iterator<PropertyWriter> properties = record.properties(); properties.hasNext(); ) {
            if (!(properties.next() instanceof BeanPropertyWriter property)
                    || (property.getClass() != BeanPropertyWriter.class
                            && !(property instanceof WritingGuards.NeverNull))
                    || property.willSuppressNulls()) {
                return OPAQUE;
            }
            fields.add(new JsonShape.Field(
                    property.getName(),
                    property.getType(),
                    isPlain(context, property),
                    property.getMember()::getValue));
        }
        return new JsonShape.Fields(fields);
    }

    private static boolean isPlain(SerializationContext context, BeanPropertyWriter property) {
        ValueSerializer<?> assigned = property.getSerializer();
        return RESHAPING.stream().allMatch(annotation -> property.getAnnotation(annotation) == null)
                && (assigned == null
                        || assigned.getClass()
                                == context.findContentValueSerializer(property.getType(), null)
                                        .getClass());
    }
}
