package dev.weir.selectors;

import io.vavr.Function3;
import io.vavr.Function4;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A memoized function's cache. The function is safe to call from any thread, and may call itself. */
public sealed interface Memoized {

    /** Forgets every result and sets {@link #resultsCount} to zero. */
    void clearCache();

    /** Counts the computations that returned, less those whose result a result check replaced. */
    long resultsCount();

    /** Sets {@link #resultsCount} to zero and keeps the cache. */
    void resetResultsCount();

    /** A memoized function of one argument. */
    non-sealed interface Of1<A extends @Nullable Object, R extends @Nullable Object> extends Function<A, R>, Memoized {}

    /** A memoized function of two arguments. */
    non-sealed interface Of2<A extends @Nullable Object, B extends @Nullable Object, R extends @Nullable Object>
            extends BiFunction<A, B, R>, Memoized {}

    /** A memoized function of three arguments. */
    non-sealed interface Of3<
                    A extends @Nullable Object,
                    B extends @Nullable Object,
                    C extends @Nullable Object,
                    R extends @Nullable Object>
            extends Function3<A, B, C, R>, Memoized {}

    /** A memoized function of four arguments. */
    non-sealed interface Of4<
                    A extends @Nullable Object,
                    B extends @Nullable Object,
                    C extends @Nullable Object,
                    D extends @Nullable Object,
                    R extends @Nullable Object>
            extends Function4<A, B, C, D, R>, Memoized {}
}
