package dev.weir.json;

import dev.weir.json.binding.Codec;
import dev.weir.json.patch.Differ;
import dev.weir.json.text.JsonText;
import dev.weir.json.text.PatchTarget;
import dev.weir.selectors.Entities;
import dev.weir.selectors.support.Erased;
import dev.weir.selectors.support.Require;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;

/**
 * Turns values of one type into JSON and back. It is immutable and thread-safe; making one is slow, so keep it.
 *
 * <p>Reading is strict: a missing or unknown field, or a repeated key, is an error. Writing reads its own output back,
 * so what could not be read again is refused. Every refusal is a {@link StateJsonException}.
 *
 * @param <T> the type of the state or the actions
 * @see WeirModule
 */
public final class StateJson<T> {
    private final java.lang.reflect.Type declared;
    private final Consumer<JsonMapper.Builder> settings;
    private final Codec codec;
    private final Differ differ;
    private final JavaType type;

    private StateJson(java.lang.reflect.Type declared, Consumer<JsonMapper.Builder> settings) {
        this.declared = declared;
        this.settings = settings;
        this.codec = new Codec(settings);
        this.differ = new Differ(codec);
        this.type = codec.mapper().constructType(declared);
    }

    /** For a class without type parameters. */
    public static <T> StateJson<T> of(Class<T> type) {
        if (Require.notNull(type, "StateJson.of", "the class").getTypeParameters().length > 0) {
            throw new IllegalArgumentException("StateJson.of: " + type.getSimpleName()
                    + " has type parameters, which a class does not tell. Pass a TypeReference.");
        }
        return new StateJson<>(type, builder -> {});
    }

    /** For a generic type. */
    public static <T> StateJson<T> of(TypeReference<T> type) {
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
        return codec.write(Require.notNull(value, "writing JSON", "the value"), type, "");
    }

    /** The value as indented text. */
    public String toJson(T value) {
        return new String(JsonText.indented(toTree(value)), StandardCharsets.UTF_8);
    }

    /** Reads a tree. */
    public T fromTree(JsonNode tree) {
        return Erased.cast(codec.read(Require.notNull(tree, "reading JSON", "the tree"), type));
    }

    /** Reads text. */
    public T fromJson(String text) {
        return fromJson(Require.notNull(text, "reading JSON", "the text").getBytes(StandardCharsets.UTF_8));
    }

    /** Reads a file's bytes, in UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. */
    public T fromJson(byte[] bytes) {
        return fromTree(JsonText.parse(Require.notNull(bytes, "reading JSON", "the bytes")));
    }

    /**
     * The RFC 6902 patch that turns one value's JSON into the other's. Parts that are the same instance are skipped,
     * and {@link Entities} name their own changes, so the cost follows the change; other changed collections are
     * scanned. A value with a serializer of its own is replaced whole.
     */
    public ArrayNode diff(T before, T after) {
        return differ.diff(Require.notNull(before, "diff", "before"), Require.notNull(after, "diff", "after"), type);
    }

    /** Applies an RFC 6902 patch to a copy of the document. */
    public static JsonNode applyPatch(JsonNode document, JsonNode patch) {
        PatchTarget target = new PatchTarget(
                Require.notNull(document, "applyPatch", "the document").deepCopy());
        target.apply(Require.notNull(patch, "applyPatch", "the patch"));
        return target.document();
    }
}
