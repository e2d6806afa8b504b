package dev.weir.selectors.memoize;

import org.jspecify.annotations.Nullable;

/**
 * A thread-safe cache of calls: the one shape behind every memoized function and both layers of every selector.
 *
 * <p>Each implementation publishes arguments and result together, so a call never gets the result of other arguments.
 * The computation runs outside any lock: racing misses may both compute, and a failure stores nothing.
 */
public interface Memo {

    /** Returns the cached or computed result. The memo may keep the array, so the caller must not reuse it. */
    @Nullable
    Object get(@Nullable Object[] arguments, Computation computation);

    void clear();

    /** The number of results held, or -1 if that is unknown. */
    int size();

    /** Tells whether a limit on value-like arguments has had to drop results. */
    default boolean hasOverflowed() {
        return false;
    }
}
