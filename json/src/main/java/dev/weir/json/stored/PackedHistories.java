package dev.weir.json.stored;

import dev.weir.json.apply.Patcher;
import dev.weir.json.apply.Unreachable;
import dev.weir.json.binding.Codec;
import dev.weir.json.patch.Differ;
import dev.weir.json.text.JsonText;
import dev.weir.json.text.PatchTarget;
import dev.weir.selectors.equality.StandardEquality;
import io.vavr.collection.Vector;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonPointer;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.util.TokenBuffer;

/**
 * Writes an undo history as its present and the patch that adds all other versions, and reads that form too: {@code
 * {"$history": {"value": {"past": [], "present": ..., "future": [], ...}, "steps": [...]}}}. Make one for each text.
 */
public final class PackedHistories extends SharedHistories {
    public static final String MARK = "$history";
    public static final String STEPS = "steps";
    public static final String VALUE = "value";

    private final List<String> paths = new ArrayList<>();

    public PackedHistories(Codec codec) {
        super(codec);
    }

    /** Where histories were packed, the outer ones first. */
    List<String> paths() {
        return paths;
    }

    @Override
    public void write(JavaType type, Object history, JsonGenerator out, Consumer<Object> plain) {
        // A serializer that buffers its output may do anything with it.
        HistoryParts parts = out instanceof TokenBuffer ? null : HistoryParts.of(codec, type, history);
        if (parts == null || parts.past().appendAll(parts.future()).forAll(StandardEquality::isValueLike)) {
            plain.accept(history);
            return;
        }
        Object bare = parts.with(Vector.empty(), parts.present(), Vector.empty());
        paths.add(out.writeStartObject().streamWriteContext().pathAsPointer().toString());
        out.writeName(MARK).writeStartObject().writeName(VALUE);
        plain.accept(bare);
        out.writeName(STEPS).writeStartArray();
        Differ.diff(codec, codec.partOf(type), bare, history, Long.MAX_VALUE, step -> out.writeRawValue(step.toText()));
        out.writeEndArray().writeEndObject().writeEndObject();
    }

    @Override
    public Object read(JavaType type, JsonParser in, DeserializationContext context, Supplier<Object> plain) {
        if (!in.hasToken(JsonToken.START_OBJECT) || !MARK.equals(in.nextName())) {
            return super.read(type, in, context, plain);
        }
        expect(in.nextToken() == JsonToken.START_OBJECT && VALUE.equals(in.nextName()));
        in.nextToken();
        Patcher patcher = new Patcher(codec, codec.partOf(type), plain.get(), false);
        expect(STEPS.equals(in.nextName()) && in.nextToken() == JsonToken.START_ARRAY);
        while (in.nextToken() == JsonToken.START_OBJECT) {
            applyStep(patcher, in, context);
        }
        expect(in.nextToken() == JsonToken.END_OBJECT);
        expect(in.nextToken() == JsonToken.END_OBJECT);
        return patcher.result();
    }

    /** The value is read straight from the text, because it may be a whole table. */
    private static void applyStep(Patcher patcher, JsonParser in, DeserializationContext context) {
        ObjectNode operation = JsonNodeFactory.instance.objectNode();
        for (String name = in.nextName(); name != null; name = in.nextName()) {
            in.nextToken();
            if (name.equals(VALUE)) {
                patcher.apply(operation, part -> part.read(in, context));
                expect(in.nextToken() == JsonToken.END_OBJECT);
                return;
            }
            operation.set(name, JsonText.read(in));
        }
        patcher.apply(operation, null);
    }

    private static void expect(boolean isAsWritten) {
        if (!isAsWritten) {
            throw new Unreachable();
        }
    }

    /** A copy of the tree with each history's members in the order that reading needs, which a tool may have changed. */
    public static JsonNode inWrittenOrder(JsonNode tree) {
        JsonNode copy = tree.deepCopy();
        restoreOrder(copy);
        return copy;
    }

    private static void restoreOrder(JsonNode node) {
        JsonNode packed = node.path(MARK);
        if (packed.has(VALUE) && packed.path(STEPS).isArray()) {
            moveToEnd(packed, STEPS);
            packed.get(STEPS).forEach(step -> moveToEnd(step, VALUE));
        }
        node.forEach(PackedHistories::restoreOrder);
    }

    private static void moveToEnd(JsonNode owner, String name) {
        if (owner instanceof ObjectNode object && object.has(name)) {
            object.set(name, object.remove(name));
        }
    }

    /**
     * The tree with each history as the record that it is. Its versions share their nodes.
     *
     * @param paths as {@link #paths} gave them
     */
    public static JsonNode unpack(JsonNode state, List<String> paths) {
        ObjectNode holder = JsonNodeFactory.instance.objectNode().set(VALUE, state);
        for (String path : Vector.ofAll(paths).reverse()) {
            JsonPointer place = JsonPointer.compile("/" + VALUE + path);
            JsonNode packed = holder.at(place).path(MARK);
            if (packed.has(VALUE)) {
                PatchTarget history = new PatchTarget(packed.get(VALUE));
                // The histories within it have been unpacked, and share nodes already.
                history.startSharing();
                history.apply(packed.path(STEPS));
                if (history.document() instanceof ObjectNode plain) {
                    ((ObjectNode) holder.at(place)).removeAll().setAll(plain);
                }
            }
        }
        return holder.get(VALUE);
    }
}
