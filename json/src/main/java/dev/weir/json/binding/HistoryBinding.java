package dev.weir.json.binding;

import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.deser.bean.BeanDeserializer;
import tools.jackson.databind.deser.std.DelegatingDeserializer;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.ser.ValueSerializerModifier;

/** Hands each undo history to the {@link Histories} in force. */
final class HistoryBinding extends SimpleModule {
    private static final long serialVersionUID = 1L;

    HistoryBinding() {
        super("dev.weir.json.histories");
        setSerializerModifier(new ValueSerializerModifier() {
            private static final long serialVersionUID = 1L;

            @Override
            public ValueSerializer<?> modifySerializer(
                    SerializationConfig config, BeanDescription.Supplier bean, ValueSerializer<?> writer) {
                return Histories.isHistory(bean.getBeanClass()) && ShapeResolver.isPlainBean(writer)
                        ? new Writer(bean.getType(), writer)
                        : writer;
            }
        });
        setDeserializerModifier(new ValueDeserializerModifier() {
            private static final long serialVersionUID = 1L;

            @Override
            public ValueDeserializer<?> modifyDeserializer(
                    DeserializationConfig config, BeanDescription.Supplier bean, ValueDeserializer<?> reader) {
                return Histories.isHistory(bean.getBeanClass()) && reader instanceof BeanDeserializer
                        ? new Reader(bean.getType(), reader)
                        : reader;
            }
        });
    }

    static final class Writer extends ForwardingWriter {
        private final JavaType type;

        Writer(JavaType type, ValueSerializer<?> record) {
            super(record);
            this.type = type;
        }

        /** A property's annotations may have given the record another form, which a patch would not know. */
        @Override
        ValueSerializer<?> around(ValueSerializer<?> changed) {
            return changed;
        }

        @Override
        public void serialize(Object history, JsonGenerator out, SerializationContext context) {
            Histories histories = Histories.of(context);
            if (histories == null) {
                super.serialize(history, out, context);
            } else {
                histories.write(type, history, out, plain -> super.serialize(plain, out, context));
            }
        }
    }

    private static final class Reader extends DelegatingDeserializer {
        private final JavaType type;

        Reader(JavaType type, ValueDeserializer<?> record) {
            super(record);
            this.type = type;
        }

        @Override
        protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> record) {
            return new Reader(type, record);
        }

        @Override
        public Object deserialize(JsonParser in, DeserializationContext context) {
            Histories histories = Histories.of(context);
            return histories == null
                    ? super.deserialize(in, context)
                    : histories.read(type, in, context, () -> super.deserialize(in, context));
        }
    }
}
