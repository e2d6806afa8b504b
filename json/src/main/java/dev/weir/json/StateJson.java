package dev.weir.json;

import dev.weir.json.apply.Patcher;
import dev.weir.json.apply.Unreachable;
import dev.weir.json.binding.Codec;
import dev.weir.json.binding.Part;
import dev.weir.json.binding.TypedPart;
import dev.weir.json.classpath.JacksonOnClassPath;
import dev.weir.json.patch.Differ;
import dev.weir.json.stored.PackedHistories;
import dev.weir.json.stored.SharedHistories;
import dev.weir.json.text.JsonText;
import dev.weir.json.text.PatchTarget;
import dev.weir.json.text.StateTypes;
import dev.weir.selectors.Entities;
import dev.weir.selectors.support.Erased;
import dev.weir.selectors.support.Require;
import io.vavr.control.Option;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;

/**
 * Turns values of one type into JSON and back. It is immutable and thread-safe; making one is slow, so keep it.
 *
 * <p>Reading is strict: a missing or unknown field, a repeated key, or a value that does not fit its type exactly, is an
 * error. Only a missing {@code Option} or {@code Optional} is not, and is empty. Writing reads its own output back and
 * compares, so what would not come back the same is refused. Every refusal is a {@link StateJsonException}.
 *
 * @param <T> the type of the state or the actions
 * @see WeirModule
 */
public final class StateJson<T> {
    private final java.lang.reflect.Type declared;
    private final Consumer<JsonMapper.Builder> settings;
    private final Codec codec;
    private final TypedPart root;

    private StateJson(java.lang.reflect.Type declared, Consumer<JsonMapper.Builder> settings) {
        this.declared = declared;
        this.settings = settings;
        this.codec = new Codec(settings);
        this.root = codec.partOf(codec.mapper().constructType(declared));
    }

    /**
     * For a class without type parameters.
     *
     * @throws IllegalStateException if Jackson's jars on the class path do not go together; the message has the remedy
     */
    public static <T> StateJson<T> of(Class<T> type) {
        JacksonOnClassPath.require();
        return new StateJson<>(StateTypes.requireComplete(type), builder -> {});
    }

    /** For a generic type. */
    public static <T> StateJson<T> of(TypeReference<T> type) {
        JacksonOnClassPath.require();
        return new StateJson<>(Require.notNull(type, "StateJson.of", "the type").getType(), builder -> {});
    }

    /**
     * Returns a copy whose mapper also has your settings and modules. They are applied after Weir's, and so win. The
     * function runs at once, and again for each later call of this. What it throws passes through.
     */
    public StateJson<T> configure(Consumer<JsonMapper.Builder> more) {
        return new StateJson<>(declared, settings.andThen(Require.notNull(more, "configure", "the function")));
    }

    /** The value as a new tree. */
    public JsonNode toTree(T value) {
        return JsonText.parse(
                codec.write(root, Require.notNull(value, "writing JSON", "the value"), "", Long.MAX_VALUE));
    }

    /** The value as indented text. */
    public String toJson(T value) {
        return new String(JsonText.indented(toTree(value)), StandardCharsets.UTF_8);
    }

    /** Reads a tree. An undo history may also be in the form of saved files: its present, and its steps. */
    public T fromTree(JsonNode tree) {
        return Erased.cast(
                Codec.requirePresent(read(root, Require.notNull(tree, "reading JSON", "the tree")), root.type()));
    }

    private @Nullable Object read(Part part, JsonNode tree) {
        return read(part, tree, false);
    }

    private @Nullable Object read(Part part, JsonNode tree, boolean isInWrittenOrder) {
        try {
            return codec.read(part, tree, false, new PackedHistories(codec));
        } catch (RuntimeException failure) {
            if (!Unreachable.isCauseOf(failure)) {
                throw failure;
            }
            if (!isInWrittenOrder) {
                return read(part, PackedHistories.inWrittenOrder(tree), true);
            }
            throw new StateJsonException(
                    "reading JSON: the steps of an undo history do not fit its type. Read it with the type that wrote it.",
                    null);
        }
    }

    /** Reads text. */
    public T fromJson(String text) {
        return fromTree(JsonText.parse(Require.notNull(text, "reading JSON", "the text")));
    }

    /** Reads a file's bytes, in UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. */
    public T fromJson(byte[] bytes) {
        return fromTree(JsonText.parse(Require.notNull(bytes, "reading JSON", "the bytes")));
    }

    /**
     * The RFC 6902 patch that turns one value's JSON into the other's. Parts that are the same instance are skipped,
     * and {@link Entities} name their own changes, so the cost follows the change; other changed collections are
     * scanned. A value with a serializer of its own is replaced whole. The versions of an undo history are made by {@code
     * copy}.
     */
    public ArrayNode diff(T before, T after) {
        ArrayNode patch = JsonNodeFactory.instance.arrayNode();
        Differ.diff(
                codec,
                root,
                Require.notNull(before, "diff", "before"),
                Require.notNull(after, "diff", "after"),
                Long.MAX_VALUE,
                operation -> patch.add(operation.toTree()));
        return patch;
    }

    /**
     * The inverse of {@link #diff}: the value that an RFC 6902 patch makes of this one. Whatever the patch does not touch
     * is the same instance in the result. A patch from {@code diff} costs what the same edit would by hand, and also
     * fits an equal value in another process. One that reaches where {@code diff} does not, as into a value with a
     * serializer of its own, takes the whole value's JSON.
     *
     * @throws StateJsonException if the patch does not fit the value, or its result does not fit the type
     */
    public T apply(T value, JsonNode patch) {
        Require.notNull(value, "apply", "the value");
        Option<Object> patched =
                Patcher.attempt(codec, root, value, Require.notNull(patch, "apply", "the patch"), this::read);
        if (patched.isDefined()) {
            return Erased.cast(patched.get());
        }
        T read = fromTree(patched(toTree(value), patch, "apply"));
        return Erased.cast(new SharedHistories(codec).share(root.type(), value, read));
    }

    /** Applies an RFC 6902 patch to a copy of the document. */
    public static JsonNode applyPatch(JsonNode document, JsonNode patch) {
        Require.notNull(document, "applyPatch", "the document");
        return patched(document, Require.notNull(patch, "applyPatch", "the patch"), "applyPatch");
    }

    private static JsonNode patched(JsonNode document, JsonNode patch, String caller) {
        PatchTarget target = new PatchTarget(document);
        target.startSharing();
        target.apply(patch, caller);
        return target.document().deepCopy();
    }
}
