package dev.weir.store.delivery;

import dev.weir.selectors.Equality;
import dev.weir.selectors.graph.SelectorGraph;
import dev.weir.selectors.graph.Watch;
import java.util.Iterator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import reactor.core.CoreSubscriber;
import reactor.core.scheduler.Scheduler;

/** A selector's stream. A value that cannot be emitted yet gives way to a newer one. */
final class ValueSubscription extends StreamSubscription implements Watch.Listener {
    final Function<Object, ?> selector;

    /** What the selector calls unchanged. The deliverer sets it, before it offers any change. */
    Equality<Object> equality = Equality.standard();

    private boolean hasFirst;

    ValueSubscription(
            Delivery delivery,
            CoreSubscriber<Object> subscriber,
            Function<Object, ?> selector,
            @Nullable Scheduler scheduler) {
        super(delivery, subscriber, scheduler);
        this.selector = selector;
    }

    /** Selects the first value without the graph. The deliverer may get there first, which is just as good. */
    void selectFirst(Object state) {
        try {
            onFirst(SelectorGraph.select(selector, state));
        } catch (Throwable failure) {
            onFailure(failure);
        }
    }

    /** The first one always comes before {@link #open}, which emits it. */
    @Override
    public synchronized void onFirst(Object value) {
        if (!hasFirst) {
            hasFirst = true;
            enqueue(value);
        }
    }

    @Override
    public void onChange(Object value) {
        if (direct) {
            emit(value);
        } else {
            offer(value);
        }
    }

    @Override
    public void onFailure(Throwable failure) {
        finish(failure);
    }

    private void offer(Object value) {
        Object before = valueBeforeSpare();
        // The user's equality must not run under the monitor. Only this thread adds values, so its answer stays valid.
        boolean backToBefore;
        try {
            backToBefore = before != null && equality.same(before, value);
        } catch (Throwable failure) {
            finish(failure);
            return;
        }
        boolean mine;
        synchronized (this) {
            if (hasSpare()) {
                waiting.removeLast();
                if (backToBefore) {
                    return;
                }
            }
            mine = enqueue(value);
        }
        if (mine) {
            emitWaiting();
        }
    }

    /** Tells whether the last waiting value is one that a newer value replaces. */
    private boolean hasSpare() {
        return waiting.size() > (scheduler == null ? requested : 0);
    }

    /** The value that the subscriber will have had last if the spare one is dropped, or null. */
    private synchronized @Nullable Object valueBeforeSpare() {
        if (!hasSpare()) {
            return null;
        }
        Iterator<Object> newestFirst = waiting.descendingIterator();
        newestFirst.next();
        return newestFirst.hasNext() ? newestFirst.next() : lastEmitted;
    }
}
