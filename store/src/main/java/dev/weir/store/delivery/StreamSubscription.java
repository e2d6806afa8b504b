package dev.weir.store.delivery;

import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Subscription;
import reactor.core.CoreSubscriber;
import reactor.core.publisher.Operators;
import reactor.core.scheduler.Scheduler;

/**
 * One subscription: its demand, the values that wait for it, and the rule that its signals never overlap.
 *
 * <p>The deliverer offers values, and any thread may request. Whichever of them finds nobody emitting becomes the
 * emitter, and the others leave their value or demand for it. The monitor guards only that bookkeeping, never a
 * callback. An emitter that is not the deliverer emits one value and hands the rest back, so a busy store cannot
 * capture it. Values that pile up behind it meanwhile count towards the store's backlog.
 *
 * <p>Once demand is unbounded and nothing waits, no one but the deliverer can have anything to emit. From then on the
 * stream is <i>direct</i>, and skips all of the above.
 */
abstract sealed class StreamSubscription implements Subscription permits ValueSubscription, TransitionSubscription {
    final ArrayDeque<Object> waiting = new ArrayDeque<>(1);
    final @Nullable Scheduler scheduler;

    long requested;
    volatile boolean direct;

    /** The value emitted last, for as long as a later one may have to be compared with it. */
    @Nullable
    Object lastEmitted;

    private final Delivery delivery;

    /** Null once the stream has ended. */
    private volatile @Nullable CoreSubscriber<Object> subscriber;

    /** The subscribing thread is the first emitter, from before {@code onSubscribe} until {@link #open} is done. */
    private boolean emitting = true;

    private boolean finishing;
    private @Nullable Throwable failure;
    private int countedInBacklog;

    StreamSubscription(Delivery delivery, CoreSubscriber<Object> subscriber, @Nullable Scheduler scheduler) {
        this.delivery = delivery;
        this.subscriber = subscriber;
        this.scheduler = scheduler;
    }

    final boolean hasEnded() {
        return subscriber == null;
    }

    /** Runs the steps of subscribing, emits whatever is ready by then, and only then delivers for others. */
    final void open(Runnable subscribe) {
        delivery.openStreams.incrementAndGet();
        try {
            subscribe.run();
            delivery.throttle.wake();
            emitWaiting();
        } catch (Throwable thrown) {
            end();
            throw thrown;
        } finally {
            delivery.drain();
        }
    }

    @Override
    public final void request(long count) {
        if (!direct && Operators.validate(count)) {
            boolean mine;
            synchronized (this) {
                requested = Operators.addCap(requested, count);
                mine = (!waiting.isEmpty() || requested == Long.MAX_VALUE) && !direct && becomeEmitter();
            }
            if (mine) {
                emitWaiting();
            }
        }
    }

    @Override
    public final void cancel() {
        end();
    }

    final void complete() {
        finish(null);
    }

    /** Ends the stream after the values that have demand. A completion also waits for those that have none yet. */
    final void finish(@Nullable Throwable error) {
        boolean mine;
        synchronized (this) {
            if (finishing) {
                return;
            }
            finishing = true;
            failure = error;
            while (error != null && waiting.size() > requested) {
                waiting.removeLast();
            }
            mine = becomeEmitter();
        }
        if (mine) {
            emitWaiting();
        }
    }

    /** Queues a value. The caller holds the monitor, and must call {@link #emitWaiting} after it if this says so. */
    final boolean enqueue(Object value) {
        if (finishing || hasEnded()) {
            return false;
        }
        waiting.add(value);
        if (requested > 0 && becomeEmitter()) {
            return true;
        }
        if (scheduler == null && waiting.size() > 1) {
            countInBacklog((int) Math.min(waiting.size(), requested));
        }
        return false;
    }

    private boolean becomeEmitter() {
        boolean free = !emitting;
        emitting = true;
        return free;
    }

    final void countInBacklog(int values) {
        if (values != countedInBacklog) {
            delivery.backlog.addInStreams(values - countedInBacklog);
            countedInBacklog = values;
        }
    }

    final void emitWaiting() {
        if (delivery.lock.isHeldByCurrentThread()) {
            delivery.execute(this::emitWaiting);
        } else if (scheduler != null) {
            ScheduledLoop.start(scheduler, () -> delivery.asSubscriber(this::emitOne), this::terminate);
        } else if (delivery.isDeliverer()) {
            emitAll();
        } else if (delivery.asSubscriber(this::emitOne)) {
            delivery.execute(this::emitAll);
        }
    }

    private void emitAll() {
        boolean more = true;
        while (more) {
            more = emitOne();
        }
    }

    /** Emits one signal if there is one, and returns true if this is still the emitter because there is another. */
    private boolean emitOne() {
        Object value;
        synchronized (this) {
            if (!keepOrReleaseEmitter()) {
                return false;
            }
            value = waiting.poll();
            if (value != null) {
                lastEmitted = value;
                requested -= requested == Long.MAX_VALUE ? 0 : 1;
                countInBacklog((int) Math.min(countedInBacklog, Math.min(waiting.size(), requested)));
            }
        }
        if (value == null) {
            terminate(failure);
            return false;
        }
        emit(value);
        delivery.throttle.wake();
        return keepOrReleaseEmitter();
    }

    /** Gives up the role of emitter unless there is more to emit. Returns true if the caller keeps it. */
    private synchronized boolean keepOrReleaseEmitter() {
        emitting = waiting.isEmpty() ? finishing : requested > 0;
        if (!emitting && requested == Long.MAX_VALUE && scheduler == null) {
            lastEmitted = null;
            direct = true;
        }
        return emitting;
    }

    final void emit(Object value) {
        CoreSubscriber<Object> target = subscriber;
        if (target != null) {
            try {
                target.onNext(value);
            } catch (Throwable thrown) {
                end();
                onThrown(target, thrown);
            }
        }
    }

    private void terminate(@Nullable Throwable error) {
        CoreSubscriber<Object> target = end();
        if (target == null) {
            return;
        }
        try {
            if (error != null) {
                target.onError(error);
            } else {
                target.onComplete();
            }
        } catch (Throwable thrown) {
            onThrown(target, thrown);
        }
    }

    private void onThrown(CoreSubscriber<Object> target, Throwable thrown) {
        target.currentContext()
                .<ThrowHandler>getOrEmpty(ThrowHandler.class)
                .orElse(delivery::report)
                .onThrown(thrown);
    }

    /** Lets go of everything, and returns the subscriber unless the stream had ended already. */
    private @Nullable CoreSubscriber<Object> end() {
        CoreSubscriber<Object> target;
        synchronized (this) {
            target = subscriber;
            subscriber = null;
            waiting.clear();
            lastEmitted = null;
            countInBacklog(0);
        }
        if (target != null) {
            delivery.release(this);
        }
        return target;
    }
}
