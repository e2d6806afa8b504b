package dev.weir.json.stored;

import dev.weir.json.StateJson;
import dev.weir.json.StateJsonException;
import dev.weir.json.apply.Patcher;
import dev.weir.json.apply.Unreachable;
import dev.weir.json.binding.Codec;
import dev.weir.json.binding.CollectionLayout;
import dev.weir.json.binding.Histories;
import dev.weir.json.binding.Part;
import dev.weir.json.binding.TypedPart;
import dev.weir.json.patch.Differ;
import dev.weir.json.patch.Operation;
import dev.weir.json.text.ByteChunks;
import dev.weir.json.text.JsonSource;
import dev.weir.json.text.JsonText;
import dev.weir.json.text.Layout;
import dev.weir.selectors.support.Erased;
import dev.weir.selectors.support.Require;
import io.vavr.control.Option;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;

/**
 * Values of one type as a file keeps them. Unlike {@link StateJson}, it streams, so that no tree of a whole state is
 * needed, and it packs undo histories. A failure of the stream is an {@link UncheckedIOException}.
 */
public final class StoredJson<T> {
    private final Type declared;
    private final Consumer<JsonMapper.Builder> settings;
    private final Codec codec;
    private final TypedPart root;

    /** How a text compares with what the value that was read from it would write. */
    public enum Likeness {
        /** The same tree, so a patch of the value fits the text. */
        SAME_TREE,
        SAME_MEANING,
        DIFFERENT
    }

    /**
     * A value that has been written, but not checked yet.
     *
     * @param histories the paths of the packed ones, the outer ones first
     * @param check is to be given the text, and throws unless it reads as the value
     */
    public record Written(List<String> histories, Consumer<JsonSource> check) {}

    public StoredJson(Type declared, Consumer<JsonMapper.Builder> settings) {
        this.declared = declared;
        this.settings = settings;
        this.codec = new Codec(settings);
        this.root = codec.partOf(codec.mapper().constructType(declared));
    }

    public StoredJson<T> configure(Consumer<JsonMapper.Builder> more) {
        return new StoredJson<>(declared, settings.andThen(Require.notNull(more, "configure", "the function")));
    }

    /** Writes the value indented, as a member of a file's outermost object. */
    public Written write(T value, OutputStream out) {
        PackedHistories histories = new PackedHistories(codec);
        return new Written(histories.paths(), codec.write(root, value, "", out, Layout.indentedMember(), histories));
    }

    /** The same with its histories in full, for when {@link #isFailureOfPacking} says so. */
    public Written writePlain(T value, OutputStream out) {
        return new Written(List.of(), codec.write(root, value, "", out, Layout.indentedMember(), null));
    }

    /** Tells whether a check has failed only because a history's steps cannot be followed. */
    public boolean isFailureOfPacking(RuntimeException failure) {
        return Unreachable.isCauseOf(failure);
    }

    /** Keeps a value's text somewhere, and runs its check. */
    public interface Saver<R, E extends Exception> {
        R save(Function<OutputStream, Written> writing) throws E;
    }

    /** Saves the value with its histories packed, or once more with them in full if their steps cannot be followed. */
    public <R, E extends Exception> R save(T value, Saver<R, E> saver) throws E {
        try {
            return saver.save(out -> write(value, out));
        } catch (RuntimeException failure) {
            if (!isFailureOfPacking(failure)) {
                throw failure;
            }
            return saver.save(out -> writePlain(value, out));
        }
    }

    /** Throws unless the value can be written. */
    public void check(T value) {
        save(value, writing -> {
            ByteChunks text = new ByteChunks();
            writing.apply(text).check().accept(text);
            return text;
        });
    }

    /** Reads the value that the text starts with. None if that takes the plain tree, as after a rename by an alias. */
    public Option<T> read(JsonSource text) {
        try {
            return Option.some(present(codec.read(root, text, new PackedHistories(codec))));
        } catch (RuntimeException failure) {
            if (Unreachable.isCauseOf(failure)) {
                return Option.none();
            }
            throw failure;
        }
    }

    /** Reads a plain tree, which Weir wrote for this very type or else a migration has made. */
    public T read(JsonNode tree, boolean isOwnText) {
        return present(codec.read(root, tree, isOwnText, new SharedHistories(codec)));
    }

    private T present(@Nullable Object read) {
        return Erased.cast(Codec.requirePresent(read, root.type()));
    }

    /** The patch between two values, unless it is longer than about this many characters. */
    public Option<ArrayNode> diff(T before, T after, long limit) {
        List<Operation> operations = new ArrayList<>();
        try {
            Differ.diff(codec, root, before, after, limit, operations::add);
        } catch (UncheckedIOException tooLong) {
            return Option.none();
        }
        ArrayNode patch = JsonNodeFactory.instance.arrayNode();
        operations.forEach(operation -> patch.add(operation.toTree()));
        return Option.some(patch);
    }

    /** A patch that fits any document. */
    public ArrayNode replacement(T value) {
        ArrayNode patch = JsonNodeFactory.instance.arrayNode();
        patch.addObject().put("op", "replace").put("path", "").set("value", treeOf(value));
        return patch;
    }

    /** The plain tree. */
    public JsonNode treeOf(T value) {
        return JsonText.parse(codec.write(root, value, "", Long.MAX_VALUE));
    }

    /** The value that was read, made of the earlier one's instances wherever the two are the same. */
    public T sharing(T earlier, T read) {
        return present(new SharedHistories(codec).share(root.type(), earlier, read));
    }

    /**
     * Applies a patch that an earlier run made, perhaps for an earlier type. None unless the result is sure to be what
     * patching the JSON would give, with nothing of it lost.
     */
    public Option<T> replay(T value, JsonNode patch) {
        try {
            Patcher patcher = new Patcher(codec, root, value, true);
            patch.forEach(operation -> patcher.applyWhole(operation, this::readWithoutLoss));
            return Option.some(present(patcher.result()));
        } catch (Unreachable | StateJsonException | JacksonException unsure) {
            return Option.none();
        }
    }

    private @Nullable Object readWithoutLoss(Part part, JsonNode tree) {
        Object simple = part instanceof TypedPart typed ? typed.readAtAGlance(tree) : null;
        if (simple != null) {
            return simple;
        }
        Object read = codec.read(part, tree, true, new SharedHistories(codec));
        if (likeness(part, read, null, hashing -> hashing.apply(JsonText.tokensOf(tree))) == Likeness.DIFFERENT) {
            throw new Unreachable();
        }
        return read;
    }

    /** Compares with the value that the text starts with. */
    public Likeness likeness(T value, JsonSource text) {
        return isWrittenAs(value, text)
                ? Likeness.SAME_TREE
                : likeness(root, value, new PackedHistories(codec), hashing -> JsonText.scan(text, hashing));
    }

    /** Compares with a plain tree. */
    public Likeness likeness(T value, JsonNode tree) {
        // A packed history is never the same tree as a plain one, which only costs a snapshot.
        return likeness(root, value, new PackedHistories(codec), hashing -> hashing.apply(JsonText.tokensOf(tree)));
    }

    /** Compares with a plain tree, and writes the value's histories plain too. */
    public Likeness plainLikeness(T value, JsonNode tree) {
        return likeness(root, value, null, hashing -> hashing.apply(JsonText.tokensOf(tree)));
    }

    private boolean isWrittenAs(T value, JsonSource text) {
        try (InputStream expected = new BufferedInputStream(text.open())) {
            write(value, new OutputStream() {
                @Override
                public void write(int single) throws IOException {
                    write(new byte[] {(byte) single});
                }

                @Override
                public void write(byte[] bytes, int offset, int length) throws IOException {
                    byte[] found = expected.readNBytes(length);
                    if (!Arrays.equals(bytes, offset, offset + length, found, 0, found.length)) {
                        throw new IOException("the texts differ");
                    }
                }
            });
            return "{}[]\"\n,".indexOf(expected.read()) >= 0;
        } catch (IOException | UncheckedIOException | StateJsonException differs) {
            return false;
        }
    }

    private Likeness likeness(Part part, @Nullable Object value, @Nullable Histories histories, Meaning.Text original) {
        Set<Meaning.Place> unordered = new HashSet<>();
        ByteChunks text = new ByteChunks();
        Layout layout = Layout.observing(out -> {
            if (hasNoOrder(out.currentValue())) {
                unordered.add(Meaning.Place.of(out.streamWriteContext()));
            }
        });
        try {
            codec.write(part, value, "", text, layout, histories);
            if (original.scan(Meaning::ofTree) == JsonText.scan(text, Meaning::ofTree)) {
                return Likeness.SAME_TREE;
            }
            return Meaning.isKept(original, hashing -> JsonText.scan(text, hashing), unordered)
                    ? Likeness.SAME_MEANING
                    : Likeness.DIFFERENT;
        } catch (StateJsonException unwritable) {
            return Likeness.DIFFERENT;
        }
    }

    private static boolean hasNoOrder(@Nullable Object collection) {
        boolean isHashedByTheJdk =
                collection instanceof Set && !(collection instanceof LinkedHashSet || collection instanceof SortedSet);
        return isHashedByTheJdk || (collection != null && CollectionLayout.isOrderedByHash(collection));
    }
}
