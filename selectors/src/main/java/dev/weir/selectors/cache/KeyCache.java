package dev.weir.selectors.cache;

import org.jspecify.annotations.Nullable;

/** A thread-safe map that may forget entries. Keys match by {@code equals}. */
public interface KeyCache<V> {

    /** Returns the value, which counts as a use of it. */
    @Nullable
    V get(Object key);

    /** Returns the value without counting a use, where the cache can tell the two apart. */
    default @Nullable V peek(Object key) {
        return get(key);
    }

    /** Stores the value unless the key has one, and returns the value that the key then has. */
    V putIfAbsent(Object key, V value);

    /** Removes the key, and tells whether it was there. */
    boolean remove(Object key);

    void clear();

    int size();
}
