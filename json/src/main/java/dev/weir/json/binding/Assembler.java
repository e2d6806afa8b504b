package dev.weir.json.binding;

import io.vavr.control.Option;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.deser.ValueInstantiator;
import tools.jackson.databind.deser.bean.BeanDeserializer;
import tools.jackson.databind.deser.std.StdValueInstantiator;
import tools.jackson.databind.introspect.Annotated;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.AnnotatedWithParams;
import tools.jackson.databind.introspect.NopAnnotationIntrospector;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.jsontype.TypeDeserializer;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.util.TokenBuffer;

/**
 * Makes an object from the values of its properties, in whatever way reading would: by a constructor, a factory or a
 * builder. The values are handed to Jackson as they are, so this costs the same however large they are.
 */
final class Assembler {
    private final JsonMapper mapper;
    private final Map<JavaType, Option<AnnotatedWithParams>> constructors = new ConcurrentHashMap<>();

    private record Ready(@Nullable Object value) {}

    Assembler(JsonMapper reading) {
        this.mapper = reading.rebuild().addModule(new ReadyProperties()).build();
    }

    @Nullable
    Object assemble(JsonShape.Fields shape, @Nullable Object[] values) {
        AnnotatedWithParams constructor = constructors
                .computeIfAbsent(shape.type(), type -> constructorOf(shape))
                .getOrNull();
        // An annotation may give a null another meaning.
        if (constructor == null || Arrays.asList(values).contains(null)) {
            return byReading(shape, values);
        }
        try {
            return constructor.call(values);
        } catch (Exception refused) {
            return null;
        }
    }

    /** That of a record, if reading does no more than call it with the fields in their order. */
    private Option<AnnotatedWithParams> constructorOf(JsonShape.Fields shape) {
        try (JsonParser unused = mapper.createParser(new byte[0])) {
            DeserializationContext context = (DeserializationContext) unused.objectReadContext();
            ValueDeserializer<?> reader = context.findContextualValueDeserializer(shape.type(), null);
            if (!shape.type().isRecordType() || reader.getClass() != BeanDeserializer.class) {
                return Option.none();
            }
            ValueInstantiator creator = ((BeanDeserializer) reader).getValueInstantiator();
            boolean isPlain = creator.getClass() == StdValueInstantiator.class
                    && creator.canCreateFromObjectWith()
                    && !creator.canCreateUsingDelegate()
                    && Arrays.stream(creator.getFromObjectArguments(context.getConfig()))
                            .map(argument -> argument.getInjectableValueId() == null ? argument.getName() : "")
                            .toList()
                            .equals(shape.fields().stream()
                                    .map(JsonShape.Field::name)
                                    .toList());
            return isPlain ? Option.of(creator.getWithArgsCreator()) : Option.none();
        }
    }

    private @Nullable Object byReading(JsonShape.Fields shape, @Nullable Object[] values) {
        try (JsonParser unused = mapper.createParser(new byte[0])) {
            DeserializationContext context = (DeserializationContext) unused.objectReadContext();
            TokenBuffer tokens = context.bufferForInputBuffering(unused);
            tokens.writeStartObject();
            for (int i = 0; i < values.length; i++) {
                tokens.writeName(shape.fields().get(i).name());
                tokens.writeEmbeddedObject(new Ready(values[i]));
            }
            tokens.writeEndObject();
            return context.findContextualValueDeserializer(shape.type(), null)
                    .deserialize(tokens.asParserOnFirstToken(context), context);
        }
    }

    private static final class ReadyProperties extends SimpleModule {
        private static final long serialVersionUID = 1L;

        ReadyProperties() {
            super("dev.weir.json.assembling");
        }

        @Override
        public void setupModule(SetupContext context) {
            context.insertAnnotationIntrospector(new NopAnnotationIntrospector() {
                private static final long serialVersionUID = 1L;

                @Override
                public @Nullable Object findDeserializer(MapperConfig<?> config, Annotated annotated) {
                    return annotated instanceof AnnotatedMember ? new ReadyReader(annotated.getType()) : null;
                }
            });
        }
    }

    private static final class ReadyReader extends ValueDeserializer<Object> {
        private final JavaType type;

        ReadyReader(JavaType type) {
            this.type = type;
        }

        /** What is not ready is the argument of a delegating creator, which is itself made of the properties. */
        @Override
        public @Nullable Object deserialize(JsonParser in, DeserializationContext context) {
            return in.hasToken(JsonToken.VALUE_EMBEDDED_OBJECT)
                    ? ((Ready) in.getEmbeddedObject()).value()
                    : context.findContextualValueDeserializer(type, new NoMutableBeans.CreatorArgument(type))
                            .deserialize(in, context);
        }

        @Override
        public @Nullable Object deserializeWithType(
                JsonParser in, DeserializationContext context, TypeDeserializer tag) {
            return deserialize(in, context);
        }
    }
}
