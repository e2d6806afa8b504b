package dev.weir.json.binding;

import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.PropertyMetadata;
import tools.jackson.databind.PropertyName;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.ValueInstantiator;
import tools.jackson.databind.deser.bean.BeanDeserializer;
import tools.jackson.databind.deser.std.DelegatingDeserializer;
import tools.jackson.databind.jsontype.TypeDeserializer;

/**
 * Refuses a bean that is filled through setters, which cannot tell that a field is missing. One that only gathers the
 * fields for a creator, as Immutables generates it, leaves that check to the creator, and is let through.
 */
final class NoMutableBeans extends DelegatingDeserializer {
    private NoMutableBeans(ValueDeserializer<?> bean) {
        super(bean);
    }

    /** Stands for the place of a creator's argument. */
    static final class CreatorArgument extends BeanProperty.Std {
        private static final long serialVersionUID = 1L;

        CreatorArgument(JavaType type) {
            super(PropertyName.NO_NAME, type, null, null, PropertyMetadata.STD_OPTIONAL);
        }
    }

    static ValueDeserializer<?> guard(Class<?> type, BeanDeserializer reader) {
        ValueInstantiator creator = reader.getValueInstantiator();
        boolean bySetters = creator.canCreateUsingDefault()
                && !creator.canCreateFromObjectWith()
                && !creator.canCreateUsingDelegate()
                && !creator.canCreateFromString();
        return bySetters && !type.isRecord() && !KotlinClasses.isObject(type) ? new NoMutableBeans(reader) : reader;
    }

    @Override
    protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> bean) {
        return new NoMutableBeans(bean);
    }

    @Override
    public ValueDeserializer<?> createContextual(DeserializationContext context, @Nullable BeanProperty property) {
        // Jackson makes a property up for the argument of a delegating creator.
        boolean isArgument = property instanceof CreatorArgument
                || (property instanceof BeanProperty.Std && property.getName().equals("#temporary-name"));
        ValueDeserializer<?> guarded = super.createContextual(context, property);
        return isArgument ? guarded.getDelegatee() : guarded;
    }

    @Override
    public Object deserialize(JsonParser in, DeserializationContext context) {
        throw new BindingException(
                KotlinClasses.isKotlin(handledType())
                        ? KotlinClasses.causeAndRemedy(handledType())
                        : handledType().getSimpleName()
                                + " has no constructor that takes its fields. Make it a record, or give it a @JsonCreator");
    }

    @Override
    public Object deserializeWithType(JsonParser in, DeserializationContext context, TypeDeserializer tag) {
        return tag.deserializeTypedFromObject(in, context);
    }
}
