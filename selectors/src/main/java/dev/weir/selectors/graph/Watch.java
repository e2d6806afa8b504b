package dev.weir.selectors.graph;

import dev.weir.selectors.Equality;
import dev.weir.selectors.support.Erased;
import org.jspecify.annotations.Nullable;

/** One stream's place in a graph. */
public final class Watch {
    final Listener listener;
    final long order;

    /** Null once the watch has ended. */
    @Nullable
    Node node;

    @Nullable
    Watch previous;

    @Nullable
    Watch next;

    /** Hears what a watched function selects. It must not throw, and must not call the graph. */
    public interface Listener {

        /** The value for the state at which the watch began. */
        void onFirst(Object value);

        void onChange(Object value);

        /** The function threw or selected null. The watch has ended. */
        void onFailure(Throwable failure);
    }

    Watch(Listener listener, long order, Node node) {
        this.listener = listener;
        this.order = order;
        this.node = node;
        previous = node.lastWatch;
        if (previous == null) {
            node.firstWatch = this;
        } else {
            previous.next = this;
        }
        node.lastWatch = this;
    }

    /** The rule by which the watched function's results count as unchanged. */
    public Equality<Object> equality() {
        Equality<@Nullable Object> own = node instanceof DerivedNode derived ? derived.recipe.resultEquality() : null;
        return own != null ? Erased.cast(own) : Equality.standard();
    }

    void unlinkFrom(Node watched) {
        if (previous == null) {
            watched.firstWatch = next;
        } else {
            previous.next = next;
        }
        if (next == null) {
            watched.lastWatch = previous;
        } else {
            next.previous = previous;
        }
        node = null;
        previous = null;
        next = null;
    }
}
