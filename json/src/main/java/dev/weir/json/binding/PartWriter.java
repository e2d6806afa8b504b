package dev.weir.json.binding;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.jsontype.TypeSerializer;

/** Writes values of one declared type as Jackson writes a field of it. */
final class PartWriter {
    private final Map<Class<?>, Way> ways = new ConcurrentHashMap<>();
    private final JavaType declared;
    private final BeanProperty property;
    private final boolean byDeclaredType;

    private record Way(
            ValueSerializer<Object> serializer, @Nullable TypeSerializer tag) {}

    PartWriter(JavaType declared) {
        this.declared = declared;
        this.property = new BeanProperty.Std(
                tools.jackson.databind.PropertyName.NO_NAME,
                declared,
                null,
                null,
                tools.jackson.databind.PropertyMetadata.STD_OPTIONAL);
        this.byDeclaredType = Bindings.isOurs(declared.getRawClass()) || declared.isFinal() || declared.isPrimitive();
    }

    void write(@Nullable Object value, JsonGenerator out, SerializationContext context) {
        if (value == null) {
            out.writeNull();
            return;
        }
        Way way = ways.get(value.getClass());
        if (way == null) {
            JavaType type = byDeclaredType ? declared : context.constructSpecializedType(declared, value.getClass());
            way = new Way(context.findContentValueSerializer(type, property), context.findTypeSerializer(declared));
            ways.put(value.getClass(), way);
        }
        if (way.tag != null) {
            way.serializer.serializeWithType(value, out, context, way.tag);
        } else {
            way.serializer.serialize(value, out, context);
        }
    }

    /** Writes a part, and adds its name or index to the path of a failure. */
    void write(Object part, @Nullable Object value, JsonGenerator out, SerializationContext context) {
        BindingException.at(part, () -> {
            write(value, out, context);
            return part;
        });
    }
}
