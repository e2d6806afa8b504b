package dev.weir.selectors.graph;

import dev.weir.selectors.Selector;
import dev.weir.selectors.support.Erased;
import java.util.Objects;
import reactor.core.Exceptions;

/**
 * Tells whether a change of state gives a selector new inputs. It asks a graph of its own, since the selector's counters
 * depend on what its shared caches happen to hold.
 */
public final class Recomputation implements Watch.Listener {
    /** The operation of a selector that only hands on the result of one that reads a part. */
    public static final String OVER = "over";

    private Recomputation() {}

    /** What the selector throws is thrown from here. */
    @SuppressWarnings("ReferenceEquality") // A node that computes takes a new array of inputs.
    public static <S> boolean isNeeded(Selector<? super S, ?> selector, S before, S after) {
        SelectorGraph graph = new SelectorGraph();
        // A watch would end at a result of null.
        Watch watch = graph.watch(Erased.cast(selector.andThen(result -> true)), before, new Recomputation());
        Node node = ((DerivedNode) Objects.requireNonNull(watch.node)).inputs[0];
        while (node instanceof DerivedNode lifted && lifted.recipe.operation().equals(OVER)) {
            node = lifted.inputs[0];
        }
        if (!(node instanceof DerivedNode derived)) {
            return before != after;
        }
        Object inputs = derived.lastInputs;
        graph.advance(after);
        return derived.lastInputs != inputs;
    }

    @Override
    public void onFirst(Object value) {}

    @Override
    public void onChange(Object value) {}

    /** The graph is not used again, so it may be left halfway. */
    @Override
    public void onFailure(Throwable failure) {
        throw Exceptions.propagate(failure);
    }
}
