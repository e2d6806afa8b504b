package dev.weir.selectors;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A way of caching one layer of a selector. {@link LruOptions} and {@link WeakOptions} are the ready ones; implement
 * this to plug in another.
 *
 * @param <R> the type of the cached results
 * @see Selector#memoize
 * @see Selector#argsMemoize
 */
@FunctionalInterface
public interface Memoizer<R extends @Nullable Object> {

    /** Returns a new, empty cache. It is called once for each layer that uses this memoizer. */
    Cache<R> newCache();

    /**
     * The cache of one layer. It is called from any thread, and again from inside {@code compute}.
     *
     * @param <R> the type of the cached results
     */
    interface Cache<R extends @Nullable Object> {

        /**
         * Returns the result stored for these arguments, or else computes, stores and returns it. The list is immutable
         * and may be kept. Arguments and results may be null. An exception from {@code compute} must pass through.
         */
        R get(List<@Nullable Object> arguments, Supplier<R> compute);

        /** Forgets every result. */
        void clear();
    }
}
