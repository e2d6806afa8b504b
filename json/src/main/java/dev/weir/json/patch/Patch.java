package dev.weir.json.patch;

import dev.weir.json.text.ByteChunks;
import dev.weir.json.text.Pointers;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The operations of a patch in the making. */
final class Patch {
    /** What an operation takes besides its path and its values. */
    private static final int OVERHEAD = 40;

    private final List<Operation> operations = new ArrayList<>();
    private long room;

    /** Beyond about this many characters, it throws as a {@link ByteChunks} does. */
    Patch(long limit) {
        this.room = limit;
    }

    void add(String path, String value) {
        append("add", path, null, value);
    }

    void replace(String path, String value) {
        append("replace", path, null, value);
    }

    void remove(String path) {
        append("remove", path, null, null);
    }

    void copy(String from, String path) {
        append("copy", path, from, null);
    }

    private void append(String kind, String path, @Nullable String from, @Nullable String value) {
        operations.add(new Operation(kind, path, from, io.vavr.collection.TreeMap.empty(), value));
        spend(OVERHEAD + (long) path.length() + (value == null ? 0 : value.length()));
    }

    private void spend(long characters) {
        room -= characters;
        if (room < 0) {
            throw new UncheckedIOException(new ByteChunks.Full());
        }
    }

    /** Tells the operations from this one on the key of the item that they concern, in the collection at this path. */
    void locate(int first, String collection, Supplier<String> key) {
        if (first < operations.size()) {
            String text = key.get();
            int step = Pointers.depth(collection);
            operations.subList(first, operations.size()).replaceAll(operation -> operation.withKey(step, text));
            spend((long) text.length() * (operations.size() - first));
        }
    }

    long room() {
        return room;
    }

    int size() {
        return operations.size();
    }

    void truncate(int size) {
        while (operations.size() > size) {
            room += OVERHEAD + operations.remove(operations.size() - 1).length();
        }
    }

    void drainTo(Consumer<Operation> sink) {
        operations.forEach(sink);
        operations.clear();
    }
}
