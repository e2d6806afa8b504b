package dev.weir.selectors.weak;

import dev.weir.selectors.WeakStorage;
import dev.weir.selectors.support.Erased;
import dev.weir.selectors.support.Require;
import io.vavr.control.Option;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The bare weak table. */
public final class Storage<V extends @Nullable Object> implements WeakStorage<V> {
    private final WeakTable table;

    public Storage(int retain) {
        table = new WeakTable(retain, WeakSettings.DEFAULT_LIMIT, null);
    }

    @Override
    public Option<V> get(List<? extends @Nullable Object> key) {
        Object value = table.get(parts(key, "WeakStorage.get"));
        return value == WeakTable.MISS ? Option.none() : Option.some(Erased.cast(value));
    }

    @Override
    public V put(List<? extends @Nullable Object> key, V value) {
        table.put(parts(key, "WeakStorage.put"), value);
        return value;
    }

    @Override
    public void clear() {
        table.clear();
    }

    private static @Nullable Object[] parts(List<? extends @Nullable Object> key, String operation) {
        @Nullable
        Object[] parts =
                KeyParts.unwrapped(Require.notNull(key, operation, "the key").toArray());
        if (!KeyParts.hasWeak(parts)) {
            throw new IllegalArgumentException(operation + ": the key has only value-like parts, so nothing would ever"
                    + " free its entry. Add the object that the value belongs to.");
        }
        return parts;
    }
}
