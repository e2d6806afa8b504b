package dev.weir.devtools.view;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonFilter;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonIncludeProperties;
import dev.weir.selectors.Entities;
import dev.weir.selectors.support.Erased;
import dev.weir.store.Undoable;
import io.vavr.collection.Seq;
import java.lang.annotation.Annotation;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.annotation.JsonSerialize;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.ser.ValueSerializerModifier;
import tools.jackson.databind.type.CollectionType;
import tools.jackson.databind.type.MapType;

/**
 * Makes Jackson stop at each collection and undo history, and write a stand-in. Everything else is written as ever, with
 * the user's names and serializers. So is a collection that the user has given a form of its own.
 */
final class Deferring extends ValueSerializerModifier {
    private static final long serialVersionUID = 1L;

    private static final List<Class<?>> LARGE = List.of(
            Entities.class, Undoable.class, Seq.class, io.vavr.collection.Set.class, io.vavr.collection.Map.class);
    private static final List<Class<? extends Annotation>> OWN_FORMS = List.of(
            JsonSerialize.class,
            JsonFormat.class,
            JsonFilter.class,
            JsonAnyGetter.class,
            JsonIgnoreProperties.class,
            JsonIncludeProperties.class);

    private final transient BiConsumer<Deferred, JsonGenerator> writeStandIn;

    record Deferred(JavaType type, Object value) {}

    Deferring(BiConsumer<Deferred, JsonGenerator> writeStandIn) {
        this.writeStandIn = writeStandIn;
    }

    @Override
    public ValueSerializer<?> modifySerializer(
            SerializationConfig config, BeanDescription.Supplier bean, ValueSerializer<?> writer) {
        return LARGE.stream().anyMatch(bean.getType()::isTypeOrSubTypeOf) ? deferred(bean.getType(), writer) : writer;
    }

    @Override
    public ValueSerializer<?> modifyCollectionSerializer(
            SerializationConfig config, CollectionType type, BeanDescription.Supplier bean, ValueSerializer<?> writer) {
        return deferred(type, writer);
    }

    @Override
    public ValueSerializer<?> modifyMapSerializer(
            SerializationConfig config, MapType type, BeanDescription.Supplier bean, ValueSerializer<?> writer) {
        return deferred(type, writer);
    }

    private ValueSerializer<?> deferred(JavaType type, ValueSerializer<?> writer) {
        String maker = writer.getClass().getName();
        boolean isUsual = maker.startsWith("dev.weir.json.") || maker.startsWith("tools.jackson.databind.");
        return isUsual ? new StandIn(type, Erased.cast(writer)) : writer;
    }

    private final class StandIn extends ValueSerializer<Object> {
        private final JavaType type;
        private final ValueSerializer<Object> whole;

        StandIn(JavaType type, ValueSerializer<Object> whole) {
            this.type = type;
            this.whole = whole;
        }

        @Override
        public void resolve(SerializationContext context) {
            whole.resolve(context);
        }

        @Override
        public ValueSerializer<?> createContextual(SerializationContext context, @Nullable BeanProperty property) {
            boolean hasOwnForm =
                    property != null && OWN_FORMS.stream().anyMatch(form -> property.getAnnotation(form) != null);
            return hasOwnForm ? whole.createContextual(context, property) : this;
        }

        @Override
        public void serialize(Object value, JsonGenerator out, SerializationContext context) {
            writeStandIn.accept(new Deferred(type, value), out);
        }

        @Override
        public void serializeWithType(
                Object value, JsonGenerator out, SerializationContext context, TypeSerializer tag) {
            serialize(value, out, context);
        }
    }
}
