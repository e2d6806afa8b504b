package dev.weir.selectors;

import dev.weir.selectors.derive.DerivedSelector;
import dev.weir.selectors.derive.OverPart;
import dev.weir.selectors.graph.Observation;
import dev.weir.selectors.memoize.Computation;
import dev.weir.selectors.support.Erased;
import dev.weir.selectors.support.Require;
import io.vavr.control.Option;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;

/**
 * A memoized function of the state. It computes its result again only when one of its inputs has changed.
 *
 * <p>A selector is meant to be shared: keep it in a static field, and call it from any thread, for any store. A hit
 * takes no lock by default. A result may be null. An exception passes through, is not cached, and leaves the earlier
 * result in place.
 *
 * <p>Each option returns a new selector with empty caches and counters.
 *
 * @param <S> the state
 * @param <R> the result
 * @see Selectors
 */
public interface Selector<S, R extends @Nullable Object> extends Function<S, R> {

    /**
     * Streams the result for the first state, and then each result that differs from the one before by the {@linkplain
     * #resultEqualityCheck result check} or else the {@linkplain Equality#standard() default rule}. What other callers
     * do with this selector never causes an emission.
     *
     * <p>The selector runs on the publisher's thread. Demand, completion and errors pass through. The stream fails if
     * the selector throws or returns null.
     */
    default Flux<R> observe(Publisher<? extends S> states) {
        return Observation.of(this, Require.notNull(states, "observe", "the publisher"));
    }

    /**
     * Returns a selector that has this one as its input. ({@code compose} returns a plain function, whose work a store
     * cannot share.)
     */
    @Override
    default <V extends @Nullable Object> Selector<S, V> andThen(Function<? super R, ? extends V> after) {
        return DerivedSelector.of(List.of(this), Computation.of(after));
    }

    /** Gives the selector a name for errors, warnings and tools. */
    Selector<S, R> named(String name);

    /** Applies every option that is set in {@code options}, and keeps the others. */
    Selector<S, R> with(SelectorOptions options);

    /**
     * Compares every input's value by this equality, except where {@link Selectors#comparedBy} gave an input its own.
     * Weak and plugged-in memoizers compare in their own way.
     */
    default Selector<S, R> equalityCheck(Equality<@Nullable Object> equality) {
        return with(SelectorOptions.defaults().equalityCheck(equality));
    }

    /** Keeps an earlier result, and stays silent, when a fresh one is the same by this equality. */
    default Selector<S, R> resultEqualityCheck(Equality<? super R> equality) {
        return with(SelectorOptions.defaults().resultEqualityCheck(Erased.cast(equality)));
    }

    /** Remembers the results for this many combinations of inputs, not one. A weak selector retains that many. */
    default Selector<S, R> maxSize(int maxSize) {
        return with(SelectorOptions.defaults().maxSize(maxSize));
    }

    /**
     * Remembers results for as long as the state or the inputs live. {@link WeakOptions} has the promise. An
     * incremental selector still holds its last table and result, which its next step starts from.
     */
    default Selector<S, R> weak() {
        return with(SelectorOptions.defaults().weak());
    }

    /** Sets the inner cache, which is keyed on the inputs' values. A hit there skips the result function. */
    default Selector<S, R> memoize(Memoizer<? super R> memoizer) {
        return with(SelectorOptions.defaults().memoize(Erased.cast(memoizer)));
    }

    /** Sets the outer cache, which is keyed on the state. A hit there skips the inputs too. */
    default Selector<S, R> argsMemoize(Memoizer<? super R> memoizer) {
        return with(SelectorOptions.defaults().argsMemoize(Erased.cast(memoizer)));
    }

    /** Turns development checks and {@link #stats} on or off. */
    default Selector<S, R> diagnostics(Diagnostics diagnostics) {
        return with(SelectorOptions.defaults().diagnostics(diagnostics));
    }

    /** The name, or else a description of where the selector comes from. */
    String name();

    /**
     * This selector for a larger state, of which {@code part} picks what it reads, as for a mounted feature. Both share
     * their work, and a stream of it changes when one of this would.
     */
    default <T> Selector<T, R> over(Function<? super T, ? extends S> part) {
        return OverPart.selector(Require.notNull(part, "over", "the part"), this);
    }

    /** The inputs, in order. */
    List<Function<? super S, ?>> dependencies();

    /** Runs the bare result function on these input values, with no cache and no counting. For unit tests. */
    R applyResultFunction(@Nullable Object... inputs);

    /** Runs the result function on these input values through the inner cache, which ordinary calls share. */
    R applyMemoizedResultFunction(@Nullable Object... inputs);

    /** The result of the last call that got past the outer cache, or {@code None} before the first. */
    Option<R> lastResult();

    /** How often the result function has started, failures included. */
    long recomputations();

    /** Sets {@link #recomputations} to zero, and touches nothing else. */
    void resetRecomputations();

    /** How often a direct call has missed the outer cache and run the inputs. Racing calls may count as one. */
    long dependencyRecomputations();

    /** Sets {@link #dependencyRecomputations} to zero, and touches nothing else. */
    void resetDependencyRecomputations();

    /** Empties both caches. The counters, the inputs' caches and running streams are not affected. */
    void clearCache();

    /** A snapshot of the statistics, or {@code None} while {@linkplain Diagnostics diagnostics} are off. */
    Option<Diagnostics.Stats> stats();
}
