package dev.weir.json.binding;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.io.Serializable;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.TokenStreamContext;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.KeyDeserializer;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.deser.AbstractDeserializer;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.deser.bean.BeanDeserializer;
import tools.jackson.databind.deser.std.DelegatingDeserializer;
import tools.jackson.databind.deser.std.StdConvertingDeserializer;
import tools.jackson.databind.introspect.Annotated;
import tools.jackson.databind.introspect.NopAnnotationIntrospector;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.type.ArrayType;
import tools.jackson.databind.type.CollectionType;
import tools.jackson.databind.type.MapType;

/** Refuses to read what Jackson would read as something else, or with parts silently missing. */
final class ReadingGuards extends SimpleModule {
    static final JsonInclude.Value EVERY_FIELD =
            JsonInclude.Value.construct(JsonInclude.Include.ALWAYS, JsonInclude.Include.ALWAYS);

    private static final long serialVersionUID = 1L;

    ReadingGuards() {
        super("dev.weir.json.strictness");
        for (Class<?> vague : List.of(
                Object.class, Serializable.class, Number.class, Class.class, Collection.class, Iterable.class)) {
            String refusal = "a value declared as " + vague.getSimpleName()
                    + " cannot be read back as what it was. Declare its real type, or a sealed one";
            addDeserializer(vague, RefusingBinding.reader(refusal));
            addKeyDeserializer(vague, Bindings.keyReader(name -> {
                throw new BindingException(refusal);
            }));
        }
        addAbstractTypeMapping(Set.class, LinkedHashSet.class);
        setDeserializerModifier(new GuardedReaders());
        setSerializerModifier(new Throwables.Writers());
    }

    @Override
    public void setupModule(SetupContext context) {
        super.setupModule(context);
        context.addDeserializers(new OptionalReaders());
        context.insertAnnotationIntrospector(new EveryField());
    }

    /** A reader of the application's own is left alone: whatever it accepts is meant. */
    private static final class GuardedReaders extends ValueDeserializerModifier {
        private static final long serialVersionUID = 1L;

        @Override
        public ValueDeserializer<?> modifyDeserializer(
                DeserializationConfig config, BeanDescription.Supplier bean, ValueDeserializer<?> reader) {
            Class<?> type = bean.getBeanClass();
            if (reader instanceof BeanDeserializer filled) {
                ValueDeserializer<?> guarded = NoMutableBeans.guard(type, filled);
                return bean.getType().isThrowable() ? new Throwables.Reader(guarded, type) : guarded;
            }
            return isJacksons(reader) && ScalarRules.covers(type) ? new ExactScalarReader(reader, type) : reader;
        }

        @Override
        public ValueDeserializer<?> modifyArrayDeserializer(
                DeserializationConfig config,
                ArrayType type,
                BeanDescription.Supplier bean,
                ValueDeserializer<?> reader) {
            return isJacksons(reader) && type.getContentType().isPrimitive() && !type.hasRawClass(char[].class)
                    ? new ExactScalarReader(reader, type.getRawClass())
                    : reader;
        }

        @Override
        public ValueDeserializer<?> modifyCollectionDeserializer(
                DeserializationConfig config,
                CollectionType type,
                BeanDescription.Supplier bean,
                ValueDeserializer<?> reader) {
            return isJacksons(reader) && type.isTypeOrSubTypeOf(Set.class) ? new NoRepeats(reader) : reader;
        }

        @Override
        public ValueDeserializer<?> modifyMapDeserializer(
                DeserializationConfig config,
                MapType type,
                BeanDescription.Supplier bean,
                ValueDeserializer<?> reader) {
            return isJacksons(reader) && !type.getKeyType().hasRawClass(String.class) ? new NoRepeats(reader) : reader;
        }

        @Override
        public KeyDeserializer modifyKeyDeserializer(
                DeserializationConfig config, JavaType type, KeyDeserializer reader) {
            Class<?> key = type.getRawClass();
            return isJacksons(reader) && ScalarRules.covers(key) ? new ExactScalarReader.Keys(reader, key) : reader;
        }

        private static boolean isJacksons(Object reader) {
            return reader.getClass().getName().startsWith("tools.jackson.databind.")
                    && !(reader instanceof StdConvertingDeserializer)
                    && !(reader instanceof AbstractDeserializer);
        }
    }

    /** A JDK set or map silently drops what it has already. */
    private static final class NoRepeats extends DelegatingDeserializer {
        NoRepeats(ValueDeserializer<?> reader) {
            super(reader);
        }

        @Override
        protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> reader) {
            return new NoRepeats(reader);
        }

        @Override
        public @Nullable Object deserialize(JsonParser in, DeserializationContext context) {
            TokenStreamContext items = in.currentToken().isStructStart() ? in.streamReadContext() : null;
            Object read = super.deserialize(in, context);
            int size = read instanceof Set<?> set ? set.size() : read instanceof Map<?, ?> map ? map.size() : -1;
            if (items != null && size >= 0 && size < items.getEntryCount()) {
                throw BindingException.ofRepeat();
            }
            return read;
        }
    }

    /** A field that was left out could not be told from one that is missing. */
    private static final class EveryField extends NopAnnotationIntrospector {
        private static final long serialVersionUID = 1L;

        @Override
        public JsonInclude.Value findPropertyInclusion(MapperConfig<?> config, Annotated annotated) {
            return EVERY_FIELD;
        }
    }
}
