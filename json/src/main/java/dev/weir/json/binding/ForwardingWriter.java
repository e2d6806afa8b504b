package dev.weir.json.binding;

import dev.weir.selectors.support.Erased;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.jsonFormatVisitors.JsonFormatVisitorWrapper;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.util.NameTransformer;

/** The base of a writer that wraps one of Jackson's. Jackson 3.0 has no such class. */
abstract class ForwardingWriter extends ValueSerializer<Object> {
    final ValueSerializer<Object> wrapped;

    ForwardingWriter(ValueSerializer<?> wrapped) {
        this.wrapped = Erased.cast(wrapped);
    }

    /** What stands for this writer once Jackson has made another of the wrapped one. */
    abstract ValueSerializer<?> around(ValueSerializer<?> changed);

    @Override
    public void resolve(SerializationContext context) {
        wrapped.resolve(context);
    }

    @Override
    public ValueSerializer<?> createContextual(SerializationContext context, @Nullable BeanProperty property) {
        ValueSerializer<?> contextual = wrapped.createContextual(context, property);
        return contextual.equals(wrapped) ? this : around(contextual);
    }

    @Override
    public ValueSerializer<Object> unwrappingSerializer(NameTransformer names) {
        return wrapped.unwrappingSerializer(names);
    }

    @Override
    public boolean isEmpty(SerializationContext context, Object value) {
        return wrapped.isEmpty(context, value);
    }

    @Override
    public void acceptJsonFormatVisitor(JsonFormatVisitorWrapper visitor, JavaType type) {
        wrapped.acceptJsonFormatVisitor(visitor, type);
    }

    @Override
    public void serialize(Object value, JsonGenerator out, SerializationContext context) {
        wrapped.serialize(value, out, context);
    }

    @Override
    public void serializeWithType(Object value, JsonGenerator out, SerializationContext context, TypeSerializer tag) {
        wrapped.serializeWithType(value, out, context, tag);
    }
}
