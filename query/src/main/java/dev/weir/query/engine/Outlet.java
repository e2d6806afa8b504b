package dev.weir.query.engine;

import dev.weir.query.content.CacheStep;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Subscription;
import reactor.core.CoreSubscriber;
import reactor.core.publisher.Operators;

/**
 * Carries values to one subscriber. They are {@linkplain #offer offered} under the cache's lock, which orders them, and
 * {@linkplain #drain delivered} outside it by whichever thread comes first. So a subscriber that stalls holds up only
 * the thread that it stalls, and beyond its demand only the newest value waits for it.
 *
 * @param <T> what is offered
 * @param <R> what the subscriber gets of that
 */
final class Outlet<T, R> implements Subscription {
    private static final int MAX_WAITING = 256;

    private final CoreSubscriber<? super R> subscriber;
    private final BiPredicate<T, T> same;
    private final Function<T, R> render;

    /** The outlet's own lock guards the rest. No other lock is taken, and no subscriber is called, under it. */
    private final Deque<T> waiting = new ArrayDeque<>(2);

    private Runnable onEnd = () -> {};
    private @Nullable T last;
    private long demand;
    private boolean completed;
    private boolean ended;

    /** True from the start, so that the first value arrives on the subscribing thread. */
    private boolean draining = true;

    Outlet(CoreSubscriber<? super R> subscriber, BiPredicate<T, T> same, Function<T, R> render) {
        this.subscriber = subscriber;
        this.same = same;
        this.render = render;
    }

    /** Meets the subscriber. The task runs once, if the subscriber leaves or throws. */
    void open(Runnable whenLeft) {
        synchronized (this) {
            onEnd = whenLeft;
        }
        try {
            subscriber.onSubscribe(this);
        } catch (Throwable failure) {
            dismiss(failure);
        }
        deliver();
    }

    synchronized void offer(T value) {
        if (waiting.size() > demand || waiting.size() >= MAX_WAITING) {
            waiting.removeLast();
        }
        if (!ended) {
            waiting.add(value);
        }
    }

    /** Makes sure that what waits is never delivered. A value must be offered next. */
    synchronized void retract() {
        waiting.clear();
    }

    synchronized void complete() {
        completed = true;
    }

    /** It still answers during the task that runs when the subscriber leaves. */
    synchronized @Nullable T lastDelivered() {
        return last;
    }

    synchronized boolean isDelivering() {
        return draining;
    }

    void drain() {
        synchronized (this) {
            if (draining) {
                return;
            }
            draining = true;
        }
        deliver();
    }

    private void deliver() {
        for (Runnable signal = nextSignal(); signal != null; signal = nextSignal()) {
            try {
                signal.run();
            } catch (Throwable failure) {
                dismiss(failure);
            }
        }
    }

    private synchronized @Nullable Runnable nextSignal() {
        while (last != null && !waiting.isEmpty() && same.test(last, waiting.getFirst())) {
            waiting.removeFirst();
        }
        if (!ended && demand > 0 && !waiting.isEmpty()) {
            T value = waiting.removeFirst();
            last = value;
            demand -= demand == Long.MAX_VALUE ? 0 : 1;
            return () -> subscriber.onNext(render.apply(value));
        }
        if (!ended && completed && waiting.isEmpty()) {
            ended = true;
            return subscriber::onComplete;
        }
        draining = false;
        return null;
    }

    private void dismiss(Throwable failure) {
        cancel();
        CacheStep.log("A subscriber of a query cache threw, and was cancelled.", failure);
    }

    @Override
    public void request(long more) {
        if (Operators.validate(more)) {
            synchronized (this) {
                demand = Operators.addCap(demand, more);
            }
            drain();
        }
    }

    @Override
    public void cancel() {
        Runnable task;
        synchronized (this) {
            if (ended) {
                return;
            }
            ended = true;
            waiting.clear();
            task = onEnd;
        }
        task.run();
        synchronized (this) {
            last = null;
        }
    }
}
