package dev.weir.store.effects;

import dev.weir.store.delivery.Delivery;
import dev.weir.store.delivery.Throttle;
import dev.weir.store.delivery.ThrowHandler;
import java.io.InterruptedIOException;
import java.nio.channels.ClosedByInterruptException;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import org.reactivestreams.Subscription;
import reactor.core.CoreSubscriber;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;
import reactor.util.context.Context;

/**
 * Subscribes to a run's output, and dispatches it as the backlog has room.
 *
 * <p>An action that has been emitted cannot be refused, and its thread may be unable to wait. So one that finds no room
 * stays in the outbox, and the outboxes are kept small by asking for little: nothing while there is no room, never more
 * at a time than the run's share of the {@link Throttle}'s demand, and never more than a window ahead of delivery.
 *
 * <p>The source's threads and the deliverer all call {@link #pump}, and one of them at a time empties the outbox. The
 * monitor guards only the bookkeeping, never a call to the source or the store.
 */
final class OutputPump<A> implements CoreSubscriber<A> {
    /** Reactor's key for a subscription's own {@code Hooks.onErrorDropped}. */
    private static final String ON_ERROR_DROPPED = "reactor.onErrorDropped.local";

    private static final int CAUSES_SEARCHED = 16;

    private final Queue<A> outbox = new ArrayDeque<>(1);
    private final Runnable resume = this::resume;
    private final EffectRun<A> run;
    private final Delivery delivery;
    private final Throttle throttle;
    private final Consumer<A> dispatch;
    private final Context context;

    private @Nullable Subscription subscription;
    private volatile boolean single;

    /** The actions still to be dispatched, if the source tells its length. Otherwise negative. */
    private volatile int remaining = -1;

    private int share = 1;

    /** Requested, and not yet emitted. */
    private int demand;

    /** How much more may be requested before delivery has caught up. */
    private int allowance = 1;

    /** Dispatched since the deliverer was last asked to renew the allowance. */
    private int unacknowledged;

    /** Dispatched, but not committed or refused yet, as only happens in a replica. A window bounds them too. */
    private int unsettled;

    private boolean emptying;
    private boolean terminated;
    private @Nullable Throwable failure;
    private boolean closed;
    private volatile boolean hasEmitted;
    private volatile boolean mayBlock;

    OutputPump(EffectRun<A> run) {
        this.run = run;
        this.delivery = run.delivery;
        this.throttle = delivery.throttle;
        this.dispatch = run.host.dispatcher(run);
        this.context = run.context()
                .put(ON_ERROR_DROPPED, (Consumer<Throwable>) this::onLateFailure)
                .put(ThrowHandler.class, (ThrowHandler) this::onThrown);
    }

    void start(Supplier<? extends @Nullable Publisher<? extends A>> source) {
        callSource(() -> {
            Publisher<? extends A> publisher = source.get();
            if (publisher == null) {
                throw new NullPointerException("the effect '" + run.effect().name()
                        + "' returned null. Return Mono.empty() if there is nothing to dispatch.");
            }
            single = publisher instanceof Mono;
            remaining = CountedFlux.lengthOf(publisher);
            Flux.<A>from(publisher).subscribe(this);
        });
    }

    boolean isAtLastOutput() {
        if (remaining != 0) {
            return false;
        }
        synchronized (this) {
            return unsettled <= 1;
        }
    }

    synchronized void onHandedOver() {
        unsettled++;
    }

    void onSettled() {
        synchronized (this) {
            unsettled--;
        }
        pump();
    }

    private void callSource(Runnable call) {
        delivery.runAs(run.origin(), () -> {
            try {
                call.run();
            } catch (Throwable thrown) {
                onThrown(thrown);
            }
        });
    }

    /** Reactor throws a fatal error instead of signalling it, and leaves the source as it is. */
    private void onThrown(Throwable thrown) {
        cancelSource();
        onError(thrown);
    }

    @Override
    public Context currentContext() {
        return context;
    }

    @Override
    public void onSubscribe(Subscription given) {
        boolean wanted;
        synchronized (this) {
            wanted = !closed && subscription == null;
            if (wanted) {
                subscription = given;
                share = single ? 1 : throttle.borrowDemand();
                allowance = single ? 1 : throttle.window();
            }
        }
        if (wanted) {
            pump();
        } else {
            given.cancel();
        }
    }

    @Override
    public void onNext(A action) {
        synchronized (this) {
            if (closed || terminated) {
                return;
            }
            demand--;
            outbox.add(action);
        }
        hasEmitted = true;
        pump();
    }

    @Override
    public void onComplete() {
        synchronized (this) {
            terminated = true;
        }
        pump();
    }

    @Override
    public void onError(Throwable thrown) {
        boolean late;
        synchronized (this) {
            late = closed || terminated;
            if (!late) {
                terminated = true;
                failure = thrown;
            }
        }
        if (late) {
            onLateFailure(thrown);
        } else {
            pump();
        }
    }

    /** Cancelling interrupts blocking work, and what that throws is no news. */
    private void onLateFailure(Throwable thrown) {
        boolean isInterruption = Stream.iterate(thrown, cause -> cause != null, Throwable::getCause)
                .limit(CAUSES_SEARCHED)
                .anyMatch(cause -> cause instanceof InterruptedException
                        || cause instanceof InterruptedIOException
                        || cause instanceof ClosedByInterruptException
                        || cause instanceof CancellationException);
        if (!isInterruption) {
            run.note(thrown);
            run.report(thrown);
            delivery.drain();
        }
    }

    private void pump() {
        if (delivery.lock.isHeldByCurrentThread()) {
            delivery.execute(this::pump);
        } else if (beginEmptying()) {
            for (A action = takeOrEndEmptying(); action != null; action = takeOrEndEmptying()) {
                dispatch(action);
            }
            proceed();
        }
    }

    private synchronized boolean beginEmptying() {
        boolean free = !emptying;
        emptying = true;
        return free;
    }

    private synchronized @Nullable A takeOrEndEmptying() {
        emptying = !outbox.isEmpty() && unsettled < throttle.window() && throttle.hasRoom();
        return emptying ? outbox.remove() : null;
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // One thread at a time empties the outbox.
    private void dispatch(A action) {
        if (remaining > 0) {
            remaining--;
        }
        try {
            if (run.isWanted()) {
                delivery.runAs(run.origin(), () -> dispatch.accept(action));
            }
        } catch (Throwable thrown) {
            run.onFailure(thrown);
        }
        if (single) {
            return;
        }
        if (run.hasOwnThread() && !delivery.isDeliverer()) {
            // It goes on as any dispatcher does, because a request from the deliverer would move its work there.
            allow(1);
        } else if (++unacknowledged == (throttle.window() + 1) / 2) {
            int delivered = unacknowledged;
            unacknowledged = 0;
            delivery.execute(() -> {
                allow(delivered);
                pump();
            });
        }
    }

    private synchronized void allow(int more) {
        allowance += more;
    }

    /** Ends the run, asks for more, or waits for room. */
    private void proceed() {
        Runnable next;
        synchronized (this) {
            Subscription source = subscription;
            if (closed || emptying || unsettled >= throttle.window()) {
                return;
            } else if (!outbox.isEmpty()) {
                next = this::park;
            } else if (terminated && unsettled > 0) {
                return;
            } else if (terminated) {
                close();
                Throwable thrown = failure;
                next = thrown == null ? run::complete : () -> run.fail(thrown);
            } else if (source == null || demand > share / 2 || allowance == 0) {
                return;
            } else if (throttle.hasRoom()) {
                int more = Math.min(allowance, share - demand);
                demand += more;
                allowance -= more;
                next = () -> callSource(() -> source.request(more));
            } else {
                next = this::park;
            }
        }
        next.run();
    }

    private void park() {
        if (!delivery.isDeliverer()) {
            mayBlock = run.hasOwnThread() && !Schedulers.isInNonBlockingThread();
        }
        throttle.park(resume);
    }

    /** A source that ran where it could block goes on in such a place, and does not hold up delivery. */
    private void resume() {
        if (mayBlock && (hasEmitted || Schedulers.isInNonBlockingThread())) {
            try {
                Schedulers.boundedElastic().schedule(this::pump);
            } catch (Throwable rejection) {
                run.onFailure(rejection);
            }
        } else {
            pump();
        }
    }

    void cancel() {
        synchronized (this) {
            if (closed) {
                return;
            }
            close();
        }
        delivery.runAs(run.origin(), this::cancelSource);
    }

    private void cancelSource() {
        Subscription source;
        synchronized (this) {
            source = terminated ? null : subscription;
        }
        try {
            if (source != null) {
                source.cancel();
            }
        } catch (Throwable thrown) {
            onLateFailure(thrown);
        }
    }

    private void close() {
        closed = true;
        outbox.clear();
        throttle.forget(resume);
        if (share > 1) {
            throttle.returnDemand(share);
        }
    }
}
