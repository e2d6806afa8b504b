package dev.weir.json.binding;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.stream.Collectors;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.introspect.BeanPropertyDefinition;
import tools.jackson.databind.ser.BeanPropertyWriter;
import tools.jackson.databind.ser.ValueSerializerModifier;
import tools.jackson.databind.type.CollectionType;
import tools.jackson.databind.type.MapType;

/** Stops Jackson's own serializers where they would write something that reads back as another value. */
final class WritingGuards extends ValueSerializerModifier {
    private static final long serialVersionUID = 1L;

    @Override
    public List<BeanPropertyWriter> changeProperties(
            SerializationConfig config, BeanDescription.Supplier bean, List<BeanPropertyWriter> properties) {
        List<BeanPropertyWriter> kept = new ArrayList<>(properties);
        if (bean.getBeanClass().isRecord()) {
            // A method such as isEmpty() is no part of a record's value.
            Set<String> components = Arrays.stream(bean.getBeanClass().getRecordComponents())
                    .map(RecordComponent::getName)
                    .collect(Collectors.toSet());
            kept.removeIf(property -> !components.contains(property.getMember().getName())
                    && property.getAnnotation(JsonProperty.class) == null);
        }
        if (KotlinClasses.isKotlin(bean.getBeanClass())) {
            // Nor is a property that Kotlin computes.
            Set<String> computed = bean.get().findProperties().stream()
                    .filter(property -> !property.hasField() && !property.couldDeserialize())
                    .map(BeanPropertyDefinition::getName)
                    .collect(Collectors.toSet());
            boolean hasCreator =
                    bean.get().findProperties().stream().anyMatch(BeanPropertyDefinition::hasConstructorParameter);
            kept.removeIf(property -> hasCreator
                    && computed.contains(property.getName())
                    && property.getAnnotation(JsonProperty.class) == null);
        }
        kept.replaceAll(property ->
                Bindings.isOurs(property.getType().getRawClass()) && property.getClass() == BeanPropertyWriter.class
                        ? new NeverNull(property)
                        : property);
        return kept;
    }

    @Override
    public ValueSerializer<?> modifySerializer(
            SerializationConfig config, BeanDescription.Supplier bean, ValueSerializer<?> serializer) {
        Class<?> type = bean.getBeanClass();
        JsonTypeInfo.Value tag =
                config.getAnnotationIntrospector().findPolymorphicTypeInfo(config, bean.getClassInfo());
        if (tag == null
                || tag.getIdType() != JsonTypeInfo.Id.SIMPLE_NAME
                || !SealedTypes.TYPE.equals(tag.getPropertyName())) {
            return serializer;
        }
        // Jackson 3.0 would write the name twice.
        if (tag.getInclusionType() == JsonTypeInfo.As.PROPERTY
                && io.vavr.collection.Iterator.ofAll(serializer.properties())
                        .exists(property -> property.getName().equals(SealedTypes.TYPE))) {
            return RefusingBinding.writer(FailureMessages.typeClash(type.getSimpleName()));
        }
        return SealedTypes.namesakeOf(type, WritingGuards::nameOf)
                .<ValueSerializer<?>>map(other -> RefusingBinding.writer(type.getName() + " and " + other.getName()
                        + " have the same name in JSON. Give one another with @JsonTypeName"))
                .orElse(serializer);
    }

    private static String nameOf(Class<?> type) {
        JsonTypeName name = type.getAnnotation(JsonTypeName.class);
        return name != null ? name.value() : type.getSimpleName();
    }

    @Override
    public ValueSerializer<?> modifyKeySerializer(
            SerializationConfig config, JavaType key, BeanDescription.Supplier bean, ValueSerializer<?> serializer) {
        return key.isRecordType() && serializer.getClass().getName().contains("JDKKeySerializers")
                ? RefusingBinding.writer("a record cannot be the key of a JDK map. Use a Vavr map or Entities")
                : serializer;
    }

    @Override
    public ValueSerializer<?> modifyCollectionSerializer(
            SerializationConfig config,
            CollectionType type,
            BeanDescription.Supplier bean,
            ValueSerializer<?> serializer) {
        if (type.isTypeOrSubTypeOf(SortedSet.class) || type.isTypeOrSubTypeOf(PriorityQueue.class)) {
            return new NaturalOrderOnly(serializer);
        }
        boolean isJacksons = serializer.getClass().getPackageName().equals("tools.jackson.databind.ser.jdk");
        return isJacksons && type.isTypeOrSubTypeOf(Set.class) && !type.isTypeOrSubTypeOf(EnumSet.class)
                ? new HashedOrder.SetWriter(serializer)
                : serializer;
    }

    @Override
    public ValueSerializer<?> modifyMapSerializer(
            SerializationConfig config, MapType type, BeanDescription.Supplier bean, ValueSerializer<?> serializer) {
        return type.isTypeOrSubTypeOf(SortedMap.class) ? new NaturalOrderOnly(serializer) : serializer;
    }

    /** A component that could not be read back if it were null. */
    static final class NeverNull extends BeanPropertyWriter {
        NeverNull(BeanPropertyWriter original) {
            super(original);
            _nullSerializer = RefusingBinding.writer(
                    BindingException.ofNull(original.getType()).getOriginalMessage());
        }

        @Override
        protected BeanPropertyWriter _new(tools.jackson.databind.PropertyName name) {
            return new BeanPropertyWriter(this, name) {};
        }
    }

    private static final class NaturalOrderOnly extends ForwardingWriter {
        NaturalOrderOnly(ValueSerializer<?> delegate) {
            super(delegate);
        }

        @Override
        ValueSerializer<?> around(ValueSerializer<?> delegate) {
            return new NaturalOrderOnly(delegate);
        }

        @Override
        public void serialize(Object sorted, JsonGenerator out, SerializationContext context) {
            if (!CollectionLayout.hasNaturalOrder(sorted)) {
                throw BindingException.ofComparator();
            }
            super.serialize(sorted, out, context);
        }
    }
}
