package dev.weir.selectors;

import io.vavr.Function3;
import io.vavr.Function4;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A memoized function's cache. The function is safe to call from any thread, and may call itself. */
public interface Memoized {

    /**
     * Forgets every result and sets {@link #resultsCount} to zero, where {@link Selector#clearCache} keeps its
     * counters.
     */
    void clearCache();

    /** Counts the computations that returned, less those whose result a result check replaced. */
    long resultsCount();

    /** Sets {@link #resultsCount} to zero and keeps the cache. */
    void resetResultsCount();

    /** A memoized function of no argument. */
    interface Of0<R extends @Nullable Object> extends Supplier<R>, Memoized {}

    /** A memoized function of one argument. */
    interface Of1<A extends @Nullable Object, R extends @Nullable Object> extends Function<A, R>, Memoized {}

    /** A memoized function of two arguments. */
    interface Of2<A extends @Nullable Object, B extends @Nullable Object, R extends @Nullable Object>
            extends BiFunction<A, B, R>, Memoized {}

    /** A memoized function of three arguments. */
    interface Of3<
                    A extends @Nullable Object,
                    B extends @Nullable Object,
                    C extends @Nullable Object,
                    R extends @Nullable Object>
            extends Function3<A, B, C, R>, Memoized {}

    /** A memoized function of four arguments. */
    interface Of4<
                    A extends @Nullable Object,
                    B extends @Nullable Object,
                    C extends @Nullable Object,
                    D extends @Nullable Object,
                    R extends @Nullable Object>
            extends Function4<A, B, C, D, R>, Memoized {}
}
