package dev.weir.selectors;

import dev.weir.selectors.support.Require;
import dev.weir.selectors.weak.Storage;
import dev.weir.selectors.weak.WeakSettings;
import io.vavr.control.Option;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The thread-safe map behind weak memoization, for use on its own. A key is a list of parts: objects, held weakly by
 * identity, and value-like parts, with the default {@linkplain WeakOptions#limit limit}. A value stays while its key's
 * objects live and either somebody holds it or it is among the most recently used.
 *
 * @param <V> the type of the values
 */
public interface WeakStorage<V extends @Nullable Object> {

    /** A storage that retains as many values as a weakly memoized function does by default. */
    static <V extends @Nullable Object> WeakStorage<V> create() {
        return create(WeakSettings.DEFAULT_RETAIN);
    }

    /** A storage that holds this many of the most recently used values strongly. */
    static <V extends @Nullable Object> WeakStorage<V> create(int retain) {
        return new Storage<>(Require.atLeast(0, retain, "WeakStorage.create"));
    }

    /** Returns the value, as {@code Some(null)} if null was stored. The key needs at least one object. */
    Option<V> get(List<? extends @Nullable Object> key);

    /** Stores the value in place of any other, and returns it. The key needs at least one object. */
    V put(List<? extends @Nullable Object> key, V value);

    /** Forgets every value. */
    void clear();
}
