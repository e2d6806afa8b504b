package dev.weir.selectors;

import dev.weir.selectors.memoize.Computation;
import dev.weir.selectors.memoize.LruSettings;
import dev.weir.selectors.memoize.MemoizedFunction;
import dev.weir.selectors.support.Erased;
import dev.weir.selectors.support.Require;
import dev.weir.selectors.weak.WeakSettings;
import io.vavr.Function3;
import io.vavr.Function4;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/**
 * Memoizes functions that are no selectors. Results may be null; an exception passes through and is not cached. The
 * function runs on the caller's thread, outside any lock, so racing calls may both compute.
 *
 * <p>A method reference that is overloaded, such as {@code Integer::parseInt}, is ambiguous here. Write a lambda with
 * typed parameters.
 */
@SuppressWarnings("TypeParameterUnusedInFormals") // The private helpers take their type from the public overloads.
public final class Memoize {
    private Memoize() {}

    /** Remembers the last call. Arguments match by the {@linkplain Equality#standard() default rule}. */
    public static <A extends @Nullable Object, R extends @Nullable Object> Memoized.Of1<A, R> lruMemoize(
            Function<A, R> function) {
        return lruMemoize(function, LruOptions.defaults());
    }

    /** Remembers the most recently used calls, as the options say. */
    public static <A extends @Nullable Object, R extends @Nullable Object> Memoized.Of1<A, R> lruMemoize(
            Function<A, R> function, LruOptions<? super R> options) {
        return lru(1, Computation.of(function), options);
    }

    /** Remembers the last call. The equality compares the arguments as (stored, incoming). */
    public static <A extends @Nullable Object, R extends @Nullable Object> Memoized.Of1<A, R> lruMemoize(
            Function<A, R> function, Equality<? super A> equality) {
        return lruMemoize(function, comparingBy(equality));
    }

    /** {@link #lruMemoize(Function)} for two arguments. */
    public static <A extends @Nullable Object, B extends @Nullable Object, R extends @Nullable Object>
            Memoized.Of2<A, B, R> lruMemoize(BiFunction<A, B, R> function) {
        return lruMemoize(function, LruOptions.defaults());
    }

    /** {@link #lruMemoize(Function, LruOptions)} for two arguments. */
    public static <A extends @Nullable Object, B extends @Nullable Object, R extends @Nullable Object>
            Memoized.Of2<A, B, R> lruMemoize(BiFunction<A, B, R> function, LruOptions<? super R> options) {
        return lru(2, Computation.of(function), options);
    }

    /** {@link #lruMemoize(Function, Equality)} for two arguments, each of which is compared by itself. */
    public static <A extends @Nullable Object, B extends @Nullable Object, R extends @Nullable Object>
            Memoized.Of2<A, B, R> lruMemoize(BiFunction<A, B, R> function, Equality<@Nullable Object> equality) {
        return lruMemoize(function, comparingBy(equality));
    }

    /** {@link #lruMemoize(Function)} for three arguments. */
    public static <
                    A extends @Nullable Object,
                    B extends @Nullable Object,
                    C extends @Nullable Object,
                    R extends @Nullable Object>
            Memoized.Of3<A, B, C, R> lruMemoize(Function3<A, B, C, R> function) {
        return lruMemoize(function, LruOptions.defaults());
    }

    /** {@link #lruMemoize(Function, LruOptions)} for three arguments. */
    public static <
                    A extends @Nullable Object,
                    B extends @Nullable Object,
                    C extends @Nullable Object,
                    R extends @Nullable Object>
            Memoized.Of3<A, B, C, R> lruMemoize(Function3<A, B, C, R> function, LruOptions<? super R> options) {
        return lru(3, Computation.of(function), options);
    }

    /** {@link #lruMemoize(Function, Equality)} for three arguments, each of which is compared by itself. */
    public static <
                    A extends @Nullable Object,
                    B extends @Nullable Object,
                    C extends @Nullable Object,
                    R extends @Nullable Object>
            Memoized.Of3<A, B, C, R> lruMemoize(Function3<A, B, C, R> function, Equality<@Nullable Object> equality) {
        return lruMemoize(function, comparingBy(equality));
    }

    /** {@link #lruMemoize(Function)} for four arguments. */
    public static <
                    A extends @Nullable Object,
                    B extends @Nullable Object,
                    C extends @Nullable Object,
                    D extends @Nullable Object,
                    R extends @Nullable Object>
            Memoized.Of4<A, B, C, D, R> lruMemoize(Function4<A, B, C, D, R> function) {
        return lruMemoize(function, LruOptions.defaults());
    }

    /** {@link #lruMemoize(Function, LruOptions)} for four arguments. */
    public static <
                    A extends @Nullable Object,
                    B extends @Nullable Object,
                    C extends @Nullable Object,
                    D extends @Nullable Object,
                    R extends @Nullable Object>
            Memoized.Of4<A, B, C, D, R> lruMemoize(Function4<A, B, C, D, R> function, LruOptions<? super R> options) {
        return lru(4, Computation.of(function), options);
    }

    /** {@link #lruMemoize(Function, Equality)} for four arguments, each of which is compared by itself. */
    public static <
                    A extends @Nullable Object,
                    B extends @Nullable Object,
                    C extends @Nullable Object,
                    D extends @Nullable Object,
                    R extends @Nullable Object>
            Memoized.Of4<A, B, C, D, R> lruMemoize(
                    Function4<A, B, C, D, R> function, Equality<@Nullable Object> equality) {
        return lruMemoize(function, comparingBy(equality));
    }

    /**
     * Remembers a result for as long as its object arguments live, and does not keep them alive. {@link WeakOptions}
     * has the exact promise. A call with only value-like arguments throws {@code IllegalArgumentException}.
     */
    public static <A extends @Nullable Object, R extends @Nullable Object> Memoized.Of1<A, R> weakMemoize(
            Function<A, R> function) {
        return weakMemoize(function, WeakOptions.defaults());
    }

    /** {@link #weakMemoize(Function)} with options. */
    public static <A extends @Nullable Object, R extends @Nullable Object> Memoized.Of1<A, R> weakMemoize(
            Function<A, R> function, WeakOptions<? super R> options) {
        return weak(1, Computation.of(function), options);
    }

    /**
     * {@link #weakMemoize(Function)} for no argument: one result for each isolation, or for each value of a resolver.
     * With neither, a call throws as one with only value-like arguments does.
     *
     * @param none pass nothing. It lets a method reference that fits both ways keep meaning the one with an argument
     */
    public static <R extends @Nullable Object> Memoized.Of0<R> weakMemoize(Supplier<R> function, Void... none) {
        return weakMemoize(function, WeakOptions.defaults());
    }

    /** {@link #weakMemoize(Supplier, Void...)} with options. */
    public static <R extends @Nullable Object> Memoized.Of0<R> weakMemoize(
            Supplier<R> function, WeakOptions<? super R> options, Void... none) {
        return weak(0, Computation.ofNothing(function), options);
    }

    /** {@link #weakMemoize(Function)} for two arguments. */
    public static <A extends @Nullable Object, B extends @Nullable Object, R extends @Nullable Object>
            Memoized.Of2<A, B, R> weakMemoize(BiFunction<A, B, R> function) {
        return weakMemoize(function, WeakOptions.defaults());
    }

    /** {@link #weakMemoize(Function, WeakOptions)} for two arguments. */
    public static <A extends @Nullable Object, B extends @Nullable Object, R extends @Nullable Object>
            Memoized.Of2<A, B, R> weakMemoize(BiFunction<A, B, R> function, WeakOptions<? super R> options) {
        return weak(2, Computation.of(function), options);
    }

    /** {@link #weakMemoize(Function)} for three arguments. */
    public static <
                    A extends @Nullable Object,
                    B extends @Nullable Object,
                    C extends @Nullable Object,
                    R extends @Nullable Object>
            Memoized.Of3<A, B, C, R> weakMemoize(Function3<A, B, C, R> function) {
        return weakMemoize(function, WeakOptions.defaults());
    }

    /** {@link #weakMemoize(Function, WeakOptions)} for three arguments. */
    public static <
                    A extends @Nullable Object,
                    B extends @Nullable Object,
                    C extends @Nullable Object,
                    R extends @Nullable Object>
            Memoized.Of3<A, B, C, R> weakMemoize(Function3<A, B, C, R> function, WeakOptions<? super R> options) {
        return weak(3, Computation.of(function), options);
    }

    /** {@link #weakMemoize(Function)} for four arguments. */
    public static <
                    A extends @Nullable Object,
                    B extends @Nullable Object,
                    C extends @Nullable Object,
                    D extends @Nullable Object,
                    R extends @Nullable Object>
            Memoized.Of4<A, B, C, D, R> weakMemoize(Function4<A, B, C, D, R> function) {
        return weakMemoize(function, WeakOptions.defaults());
    }

    /** {@link #weakMemoize(Function, WeakOptions)} for four arguments. */
    public static <
                    A extends @Nullable Object,
                    B extends @Nullable Object,
                    C extends @Nullable Object,
                    D extends @Nullable Object,
                    R extends @Nullable Object>
            Memoized.Of4<A, B, C, D, R> weakMemoize(Function4<A, B, C, D, R> function, WeakOptions<? super R> options) {
        return weak(4, Computation.of(function), options);
    }

    /**
     * Weakly memoizes a function that returns a {@code Mono}. Callers with the same arguments share one subscription,
     * and later ones get its value or its empty completion. A failure is not kept, and the subscription is cancelled
     * when its last caller leaves. The resolver and the key functions run in the call. The function runs on subscription, with that subscriber's arguments, in the isolation that the subscriber's context
     * carries, or else in the caller's. A kept value arrives on the subscribing thread, and a fresh one on the
     * source's. If the function throws or returns null, the {@code Mono} fails.
     */
    public static <A extends @Nullable Object, R> Memoized.Of1<A, Mono<R>> weakMemoizeMono(
            Function<A, Mono<R>> function) {
        return weakMemoizeMono(function, WeakOptions.defaults());
    }

    /** {@link #weakMemoizeMono(Function)} with options. A maximum age counts from the first subscription. */
    public static <A extends @Nullable Object, R> Memoized.Of1<A, Mono<R>> weakMemoizeMono(
            Function<A, Mono<R>> function, WeakOptions<?> options) {
        return mono(1, Computation.of(function), options);
    }

    /** {@link #weakMemoizeMono(Function)} for no argument, as in {@link #weakMemoize(Supplier, Void...)}. */
    public static <R> Memoized.Of0<Mono<R>> weakMemoizeMono(Supplier<Mono<R>> function, Void... none) {
        return weakMemoizeMono(function, WeakOptions.defaults());
    }

    /** {@link #weakMemoizeMono(Supplier, Void...)} with options. */
    public static <R> Memoized.Of0<Mono<R>> weakMemoizeMono(
            Supplier<Mono<R>> function, WeakOptions<?> options, Void... none) {
        return mono(0, Computation.ofNothing(function), options);
    }

    /** {@link #weakMemoizeMono(Function)} for two arguments. */
    public static <A extends @Nullable Object, B extends @Nullable Object, R>
            Memoized.Of2<A, B, Mono<R>> weakMemoizeMono(BiFunction<A, B, Mono<R>> function) {
        return weakMemoizeMono(function, WeakOptions.defaults());
    }

    /** {@link #weakMemoizeMono(Function, WeakOptions)} for two arguments. */
    public static <A extends @Nullable Object, B extends @Nullable Object, R>
            Memoized.Of2<A, B, Mono<R>> weakMemoizeMono(BiFunction<A, B, Mono<R>> function, WeakOptions<?> options) {
        return mono(2, Computation.of(function), options);
    }

    /** {@link #weakMemoizeMono(Function)} for three arguments. */
    public static <A extends @Nullable Object, B extends @Nullable Object, C extends @Nullable Object, R>
            Memoized.Of3<A, B, C, Mono<R>> weakMemoizeMono(Function3<A, B, C, Mono<R>> function) {
        return weakMemoizeMono(function, WeakOptions.defaults());
    }

    /** {@link #weakMemoizeMono(Function, WeakOptions)} for three arguments. */
    public static <A extends @Nullable Object, B extends @Nullable Object, C extends @Nullable Object, R>
            Memoized.Of3<A, B, C, Mono<R>> weakMemoizeMono(
                    Function3<A, B, C, Mono<R>> function, WeakOptions<?> options) {
        return mono(3, Computation.of(function), options);
    }

    /** {@link #weakMemoizeMono(Function)} for four arguments. */
    public static <
                    A extends @Nullable Object,
                    B extends @Nullable Object,
                    C extends @Nullable Object,
                    D extends @Nullable Object,
                    R>
            Memoized.Of4<A, B, C, D, Mono<R>> weakMemoizeMono(Function4<A, B, C, D, Mono<R>> function) {
        return weakMemoizeMono(function, WeakOptions.defaults());
    }

    /** {@link #weakMemoizeMono(Function, WeakOptions)} for four arguments. */
    public static <
                    A extends @Nullable Object,
                    B extends @Nullable Object,
                    C extends @Nullable Object,
                    D extends @Nullable Object,
                    R>
            Memoized.Of4<A, B, C, D, Mono<R>> weakMemoizeMono(
                    Function4<A, B, C, D, Mono<R>> function, WeakOptions<?> options) {
        return mono(4, Computation.of(function), options);
    }

    /**
     * Weakly memoizes the function on one more, leading argument that it never sees. The result lasts as long as that
     * box does. Memoized calls inside the function still use their shared caches.
     */
    public static <A extends @Nullable Object, R extends @Nullable Object> Memoized.Of2<Object, A, R> boxed(
            Function<A, R> function) {
        return inBox(1, Computation.of(function));
    }

    /** {@link #boxed(Function)} for two arguments. */
    public static <A extends @Nullable Object, B extends @Nullable Object, R extends @Nullable Object>
            Memoized.Of3<Object, A, B, R> boxed(BiFunction<A, B, R> function) {
        return inBox(2, Computation.of(function));
    }

    /** {@link #boxed(Function)} for three arguments. */
    public static <
                    A extends @Nullable Object,
                    B extends @Nullable Object,
                    C extends @Nullable Object,
                    R extends @Nullable Object>
            Memoized.Of4<Object, A, B, C, R> boxed(Function3<A, B, C, R> function) {
        return inBox(3, Computation.of(function));
    }

    private static LruOptions<@Nullable Object> comparingBy(Equality<?> equality) {
        return LruOptions.defaults()
                .equalityCheck(Erased.cast(Require.notNull(equality, "lruMemoize", "the equality")));
    }

    private static <F extends Memoized> F lru(int arity, Computation function, LruOptions<?> options) {
        LruSettings<?> settings = (LruSettings<?>) Require.notNull(options, "lruMemoize", "options");
        return new MemoizedFunction(settings.newMemo(settings.settings()), function).ofArity(arity);
    }

    private static <F extends Memoized> F weak(int arity, Computation function, WeakOptions<?> options) {
        WeakSettings<?> settings = (WeakSettings<?>) Require.notNull(options, "weakMemoize", "options");
        return new MemoizedFunction(settings.newMemo(arity), function).ofArity(arity);
    }

    private static <F extends Memoized> F mono(int arity, Computation function, WeakOptions<?> options) {
        WeakSettings<?> settings = (WeakSettings<?>) Require.notNull(options, "weakMemoizeMono", "options");
        return new MemoizedFunction(settings.newMonoMemo(arity), function).ofArity(arity);
    }

    private static <F extends Memoized> F inBox(int arity, Computation function) {
        return weak(arity + 1, all -> function.compute(Arrays.copyOfRange(all, 1, all.length)), WeakOptions.defaults());
    }
}
