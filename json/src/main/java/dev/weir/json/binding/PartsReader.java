package dev.weir.json.binding;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ValueDeserializer;

/** The base of the readers whose values have parts. As a record's component, such a value is never null. */
abstract class PartsReader extends ValueDeserializer<Object> {
    final JavaType type;

    private final Map<JavaType, TypedPart> parts = new ConcurrentHashMap<>();
    private final boolean isComponent;

    PartsReader(JavaType type, boolean isComponent) {
        this.type = type;
        this.isComponent = isComponent;
    }

    abstract PartsReader asComponent(BeanProperty property);

    @Override
    public ValueDeserializer<?> createContextual(DeserializationContext context, @Nullable BeanProperty property) {
        return property != null && property.getType().equals(type) ? asComponent(property) : this;
    }

    @Override
    public @Nullable Object getNullValue(DeserializationContext context) {
        if (isComponent) {
            throw BindingException.ofNull(type);
        }
        return null;
    }

    /** Reads the value at the parser, and adds the part's name or index to the path of a failure. */
    final @Nullable Object read(Object part, JavaType partType, JsonParser in, DeserializationContext context) {
        return BindingException.at(part, () -> read(partType, in, context));
    }

    final @Nullable Object read(JavaType partType, JsonParser in, DeserializationContext context) {
        return parts.computeIfAbsent(partType, TypedPart::new).read(in, context);
    }
}
