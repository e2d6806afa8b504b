package dev.weir.selectors;

import dev.weir.selectors.weak.WeakSettings;
import io.vavr.control.Option;
import java.time.Duration;
import java.time.InstantSource;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Immutable options for a cache that holds its object arguments weakly, by identity.
 *
 * <p>A call returns the same instance as before while its arguments live and either somebody holds the result or it is
 * among the {@linkplain #retain most recently used}. Once an argument is unreachable its entry is freed. Only the
 * retained results can keep their own arguments alive, until they are displaced or cleared.
 *
 * <p>Arguments that the {@linkplain Equality#standard() default rule} compares by value, and null, are
 * <i>value-like</i>. They cannot be held weakly, so they are {@linkplain #limit limited} instead.
 *
 * <p>The resolver, the key functions, the hooks and the clock run on the caller's thread. What they throw, the call
 * throws.
 *
 * @param <R> the results that the options can be used with
 */
public interface WeakOptions<R extends @Nullable Object> extends Memoizer<R> {

    /** Retains 64 results, limits value-like arguments to 1,000, and follows the unnamed scope. */
    static WeakOptions<@Nullable Object> defaults() {
        return WeakSettings.DEFAULTS;
    }

    /** Holds this many of the most recently used results strongly. With 0, the cache keeps no argument alive. */
    WeakOptions<R> retain(int results);

    /**
     * Keeps this many values of each value-like argument, for each combination of the object arguments and the earlier
     * value-like ones. The least recently used value goes first, with everything under it. It is at least 1; {@code
     * Integer.MAX_VALUE} lifts the limit.
     */
    WeakOptions<R> limit(int values);

    /**
     * Says whether a call may have no object argument, so that nothing would ever free its entry but the limit. If this
     * is not set, such a call throws unless there is a resolver or it runs in an isolation.
     */
    WeakOptions<R> allowValueOnlyCalls(boolean allowed);

    /**
     * Slices the cache by something that is no argument, such as the tenant. The resolver runs on every call, on the
     * caller's thread, and its value is keyed like an argument. A {@code java.util.List} stands for its elements.
     */
    WeakOptions<R> resolver(Supplier<? extends @Nullable Object> resolver);

    /**
     * Compares one argument by the {@code equals} of a key made from it. That argument then counts as value-like, and
     * the key is held strongly, so it must not refer to the other arguments. Its {@code equals} may run under the
     * cache's lock.
     *
     * @param position the argument's position, from 0
     */
    <A> WeakOptions<R> keyArgument(int position, Function<A, ? extends @Nullable Object> key);

    /** Follows the isolations of this scope, and no others. */
    WeakOptions<R> scope(CacheScope scope);

    /** After a miss, returns the last computed result in place of the fresh one if the two are the same. */
    <T extends R> WeakOptions<T> resultEqualityCheck(Equality<T> equality);

    /**
     * Stores results in another form. A miss returns the raw result and stores what {@code write} makes of it. A hit
     * returns what {@code read} makes of that, and computes again if it gives {@code None}. The stored form is what the
     * cache retains or holds weakly. If a hook throws, the call fails and stores nothing.
     */
    <T extends R, F> WeakOptions<T> serializer(Function<T, F> write, Function<F, Option<T>> read);

    /** Computes again once a result is this old. Hits do not extend its life. */
    default WeakOptions<R> maxAge(Duration maxAge) {
        return maxAge(maxAge, InstantSource.system());
    }

    /** Computes again once a result is this old by the given clock. */
    WeakOptions<R> maxAge(Duration maxAge, InstantSource clock);
}
