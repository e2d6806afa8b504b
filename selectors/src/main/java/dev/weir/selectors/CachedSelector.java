package dev.weir.selectors;

import dev.weir.selectors.support.Erased;
import io.vavr.control.Option;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A selector with a parameter, which keeps one {@link Selector} for each key so that keys do not displace each other's
 * results. The key is the parameter, unless {@link #keySelector} says otherwise. Keys match by {@code equals}, must not
 * change, and are never null.
 *
 * <p>It is safe to share, like any selector. Each option returns a new selector with an empty cache.
 *
 * @param <S> the state
 * @param <P> the parameter
 * @param <R> the result
 * @see Selectors#createCachedSelector(BiFunction, BiFunction, BiFunction)
 * @see Selectors#createSelectorFamily
 */
public interface CachedSelector<S, P, R extends @Nullable Object> extends BiFunction<S, P, R> {

    /**
     * Fixes the parameter, to subscribe to the result or to use it as an input. Bindings of equal parameters share
     * their work, and evicting the key does not disturb a stream. Counters and {@code clearCache} on the binding are
     * those of its key; with a {@link #keySelector} they are those of the key that it last used.
     */
    Selector<S, R> bind(P parameter);

    /** Returns a cached selector with the same keys and policy that has this one as its input. */
    @Override
    <V extends @Nullable Object> CachedSelector<S, P, V> andThen(Function<? super R, ? extends V> after);

    /**
     * Derives the key from the arguments. A key only picks a cache, so calls whose keys collide still get the right
     * result. The function runs on the caller's thread for every call, and what it throws, that call throws.
     *
     * @throws UnsupportedOperationException for a family, whose parameter is its key
     */
    CachedSelector<S, P, R> keySelector(BiFunction<? super S, ? super P, ?> keySelector);

    /**
     * Uses as the key the list of the keys of those inputs that are cached selectors themselves.
     *
     * @throws IllegalStateException if no input is a cached selector
     * @throws UnsupportedOperationException for a family
     */
    CachedSelector<S, P, R> composeKeys();

    /** Sets which keys are kept. The default is the 10,000 most recently used. */
    CachedSelector<S, P, R> cache(CachePolicy policy);

    /** Gives the selector a name for errors, warnings and tools. */
    CachedSelector<S, P, R> named(String name);

    /**
     * Applies the options to each key's selector. A size there counts one key's results; {@link #cache} counts keys.
     */
    CachedSelector<S, P, R> with(SelectorOptions options);

    /** {@link Selector#equalityCheck} for each key's selector. */
    default CachedSelector<S, P, R> equalityCheck(Equality<@Nullable Object> equality) {
        return with(SelectorOptions.defaults().equalityCheck(equality));
    }

    /** {@link Selector#resultEqualityCheck} for each key's selector. */
    default CachedSelector<S, P, R> resultEqualityCheck(Equality<? super R> equality) {
        return with(SelectorOptions.defaults().resultEqualityCheck(Erased.cast(equality)));
    }

    /** {@link Selector#weak} for each key's selector. */
    default CachedSelector<S, P, R> weak() {
        return with(SelectorOptions.defaults().weak());
    }

    /** Turns development checks and {@link #stats} on or off. */
    default CachedSelector<S, P, R> diagnostics(Diagnostics diagnostics) {
        return with(SelectorOptions.defaults().diagnostics(diagnostics));
    }

    /** The name, or else a description of where the selector comes from. */
    String name();

    /** The key that a call with these arguments uses. */
    Object keyOf(S state, P parameter);

    /** The selector of these arguments' key, with that key's counters. It counts as a use, but creates nothing. */
    Option<Selector<S, R>> matchingSelector(S state, P parameter);

    /** Drops the selector of these arguments' key, if there is one. */
    void removeMatchingSelector(S state, P parameter);

    /** The number of keys held. */
    int cacheSize();

    /** Drops every key. The counter and running streams are not affected. */
    void clearCache();

    /** The inputs, in order. A family has none. */
    List<BiFunction<? super S, ? super P, ?>> dependencies();

    /**
     * Runs the bare result function on these input values, with no cache and no counting. For unit tests.
     *
     * @throws UnsupportedOperationException for a family, where each key has a function of its own
     */
    R applyResultFunction(@Nullable Object... inputs);

    /** How often a result function has started, over all keys, evicted ones included. */
    long recomputations();

    /** Sets {@link #recomputations} to zero. Each key's own counter stays. */
    void resetRecomputations();

    /** A snapshot of the totals over all keys, or {@code None} while diagnostics are off. Evictions count keys. */
    Option<Diagnostics.Stats> stats();
}
