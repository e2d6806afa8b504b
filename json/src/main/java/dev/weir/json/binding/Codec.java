package dev.weir.json.binding;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.weir.json.WeirModule;
import dev.weir.json.text.JsonText;
import dev.weir.json.text.Pointers;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JacksonSerializable;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.cfg.CoercionAction;
import tools.jackson.databind.cfg.CoercionInputShape;
import tools.jackson.databind.cfg.EnumFeature;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.jsontype.TypeSerializer;

/** A strict mapper, which writes nothing that it could not read again. */
public final class Codec {

    private final Map<JavaType, PartWriter> writers = new ConcurrentHashMap<>();
    private final JsonMapper mapper;

    public Codec(Consumer<JsonMapper.Builder> settings) {
        JsonMapper.Builder builder = JsonMapper.builder(JsonText.newFactory())
                .addModule(new WeirModule())
                .addModule(new ReadingGuards())
                .enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
                .enable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
                .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
                .enable(EnumFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
                .disable(EnumFeature.READ_ENUMS_USING_TO_STRING, EnumFeature.WRITE_ENUMS_USING_TO_STRING)
                .withCoercionConfigDefaults(coercions -> coercions
                        .setCoercion(CoercionInputShape.EmptyString, CoercionAction.Fail)
                        .setAcceptBlankAsEmpty(false))
                .withCoercionConfig(
                        tools.jackson.databind.type.LogicalType.Textual,
                        text -> text.setCoercion(CoercionInputShape.Integer, CoercionAction.Fail)
                                .setCoercion(CoercionInputShape.Float, CoercionAction.Fail)
                                .setCoercion(CoercionInputShape.Boolean, CoercionAction.Fail))
                .defaultLocale(Locale.ROOT);
        settings.accept(builder);
        mapper = builder.changeDefaultPropertyInclusion(any -> JsonInclude.Value.ALL_ALWAYS)
                .build();
    }

    public JsonMapper mapper() {
        return mapper;
    }

    /** Writes a value that stands at this path of a document. */
    public JsonNode write(@Nullable Object value, JavaType type, String path) {
        PartWriter writer = writers.computeIfAbsent(type, PartWriter::new);
        try {
            JsonNode tree = JsonText.parse(run((out, context) -> writer.write(value, out, context)));
            if (Pointers.depth(path) + depthOf(tree) > JsonText.MAX_DEPTH) {
                throw FailureMessages.of(FailureMessages.WRITING, path, FailureMessages.overLimit(), null);
            }
            mapper.treeToValue(tree, type);
            return tree;
        } catch (JacksonException failure) {
            throw FailureMessages.of(FailureMessages.WRITING, path, failure);
        } catch (StackOverflowError tooDeep) {
            throw FailureMessages.of(FailureMessages.WRITING, path, FailureMessages.overLimit(), null);
        }
    }

    private static int depthOf(JsonNode tree) {
        int deepest = 0;
        for (JsonNode child : tree) {
            deepest = Math.max(deepest, depthOf(child));
        }
        return tree.isContainer() ? deepest + 1 : 0;
    }

    public Object read(JsonNode tree, JavaType type) {
        try {
            Object value = mapper.treeToValue(tree, type);
            if (value == null) {
                throw BindingException.ofShape("a " + type.getRawClass().getSimpleName() + ", not null");
            }
            return value;
        } catch (JacksonException failure) {
            throw FailureMessages.of(FailureMessages.READING, "", failure);
        } catch (StackOverflowError tooDeep) {
            throw FailureMessages.of(FailureMessages.READING, "", FailureMessages.overLimit(), null);
        }
    }

    /** Asks Jackson something that it answers only while it is writing. */
    <T> T inspect(Function<SerializationContext, T> question) {
        List<T> answer = new ArrayList<>(1);
        run((out, context) -> answer.add(question.apply(context)));
        return answer.get(0);
    }

    private byte[] run(BiConsumer<JsonGenerator, SerializationContext> writing) {
        return mapper.writeValueAsBytes(new JacksonSerializable.Base() {
            @Override
            public void serialize(JsonGenerator out, SerializationContext context) {
                writing.accept(out, context);
            }

            @Override
            public void serializeWithType(JsonGenerator out, SerializationContext context, TypeSerializer tag) {
                serialize(out, context);
            }
        });
    }
}
