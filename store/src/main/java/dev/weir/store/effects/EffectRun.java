package dev.weir.store.effects;

import dev.weir.store.StoreMonitor;
import dev.weir.store.StoreMonitor.Status;
import dev.weir.store.delivery.Delivery;
import dev.weir.store.delivery.Origin;
import io.vavr.control.Option;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import reactor.util.context.Context;

/** One run of an effect, from its action to its end. Each kind of effect adds what the end means to it. */
abstract class EffectRun<A> implements StoreMonitor.Run, Emitter {
    final EffectHost<?, A> host;
    final Delivery delivery;

    private final EffectCounters counters;
    private final long commit;
    private final Origin origin;

    private @Nullable Status status;
    private volatile @Nullable OutputPump<A> output;
    private volatile boolean stopped;
    private volatile boolean hadFailure;

    /** {@code cause} is the dispatcher on whose behalf it runs. */
    EffectRun(EffectHost<?, A> host, EffectCounters counters, long commit, Origin cause) {
        this.host = host;
        this.delivery = host.delivery();
        this.counters = counters;
        this.commit = commit;
        this.origin = new Origin(cause.context(), this, cause.chain());
    }

    /**
     * The run has got its final status. It is called once, on any thread and perhaps under the store's lock, and what it
     * queues is drained after it.
     */
    abstract void onEnded(Status end);

    /** Completes "the effect 'name'" in a failure. */
    abstract String circumstance();

    final void report(Throwable failure) {
        delivery.report(origin(), failure);
    }

    /** The context that the output is subscribed with. */
    Context context() {
        return origin.context();
    }

    /** Tells whether the run began on a thread of its caller, where its source may expect to stay. */
    boolean hasOwnThread() {
        return false;
    }

    final void start(Supplier<? extends @Nullable Publisher<? extends A>> source) {
        OutputPump<A> pump = new OutputPump<>(this);
        output = pump;
        if (!stopped && moveTo(Status.RUNNING)) {
            pump.start(source);
        }
    }

    /** Returns false if the run had ended. The caller sees to it that the observers' event gets delivered. */
    final synchronized boolean moveTo(Status next) {
        if (status != null && status != Status.WAITING && status != Status.RUNNING) {
            return false;
        }
        counters.count(next, 1);
        counters.count(status, -1);
        status = next;
        host.observers().onRun(this, next);
        return true;
    }

    final void end(Status end) {
        if (settle(end)) {
            delivery.drain();
        }
    }

    private boolean settle(Status end) {
        boolean first = moveTo(end);
        if (first) {
            // Whoever keeps the run for its name must not keep the pipeline too.
            output = null;
            onEnded(end);
        }
        return first;
    }

    /** The output has ended by itself, and all of it is dispatched. */
    final void complete() {
        if (hadFailure) {
            end(Status.FAILED);
        } else {
            end(isWanted() ? Status.COMPLETED : Status.CANCELLED);
        }
    }

    /** The output has ended with a failure. Whoever hears of it finds the effect free. */
    void fail(Throwable failure) {
        note(failure);
        settle(Status.FAILED);
        report(failure);
        delivery.drain();
    }

    /** Something failed that does not end the run, such as the dispatch of one action. */
    void onFailure(Throwable failure) {
        note(failure);
        report(failure);
        delivery.drain();
    }

    final void note(Throwable failure) {
        hadFailure = true;
        counters.addFailure(failure, circumstance());
        host.observers().onFailure(this, failure);
    }

    /** Cancels the work, and refuses whatever output is still on its way. */
    final void stop(Status end) {
        stopped = true;
        OutputPump<A> pump = output;
        if (pump != null) {
            pump.cancel();
        }
        end(end);
    }

    @Override
    public Origin origin() {
        return origin;
    }

    @Override
    public boolean isWanted() {
        return !stopped;
    }

    @Override
    public void onCommitted() {}

    @Override
    public final Consumer<@Nullable Throwable> handOver() {
        OutputPump<A> pump = output;
        if (pump != null) {
            pump.onHandedOver();
        }
        return failure -> {
            if (failure != null && isWanted()) {
                onFailure(failure);
            }
            if (pump != null) {
                pump.onSettled();
            }
        };
    }

    /** A {@code Mono} has nothing more to give after its value, nor a {@link CountedFlux} after its last. */
    final boolean isAtLastOutput() {
        OutputPump<A> pump = output;
        return pump != null && pump.isAtLastOutput();
    }

    @Override
    public final EffectCounters effect() {
        return counters;
    }

    @Override
    public Option<Object> action() {
        return Option.none();
    }

    @Override
    public final long commit() {
        return commit;
    }

    @Override
    public final String toString() {
        return "a run of the effect '" + counters.name() + "' from commit " + commit;
    }
}
