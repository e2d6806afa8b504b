package dev.weir.selectors.graph;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One function in a graph, with the value that it had for the graph's current state. */
abstract sealed class Node permits SourceNode, DerivedNode {
    static final Object UNSET = new Object();

    final Object identity;
    final Function<Object, ?> function;

    @Nullable
    Object value = UNSET;

    /** The ends of a linked list, in subscription order. */
    @Nullable
    Watch firstWatch;

    @Nullable
    Watch lastWatch;

    @Nullable
    Dependents dependents;

    Node(Object identity, Function<Object, ?> function) {
        this.identity = identity;
        this.function = function;
    }

    /** Every input is lower than the node that reads it. */
    abstract int height();

    /** Brings the value up to date, and tells whether streams should hear of it. Never throws. */
    abstract boolean refresh(Object state);

    /** The value with no work left in it, or the failure of that work. */
    final @Nullable Object wholeValue() {
        try {
            return DeferredList.completed(value);
        } catch (Throwable failure) {
            return Failure.of(function, failure);
        }
    }

    int watchCount() {
        int count = 0;
        for (Watch watch = firstWatch; watch != null; watch = watch.next) {
            count++;
        }
        return count;
    }

    long firstWatchOrder() {
        return firstWatch == null ? Long.MAX_VALUE : firstWatch.order;
    }

    boolean isUnused() {
        return firstWatch == null && dependents == null;
    }
}
