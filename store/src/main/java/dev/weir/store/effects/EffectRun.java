package dev.weir.store.effects;

import dev.weir.store.delivery.Delivery;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import org.reactivestreams.Subscription;
import reactor.core.publisher.BaseSubscriber;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.util.context.Context;

/**
 * One subscription to an effect's output, which dispatches each action.
 *
 * <p>An action that has been emitted cannot be refused, so the bound is kept by asking for little: a small window,
 * which is renewed through the delivery queue and only while the backlog has room.
 */
final class EffectRun<A> extends BaseSubscriber<A> {
    private final Runnable renew = this::requestOwed;
    private final Delivery delivery;
    private final Consumer<A> dispatch;
    private final BooleanSupplier stillWanted;
    private final Owner<A> owner;
    private final Context context;
    private final int window;

    /** Demand that waits for room. The deliverer's own. */
    private int owed;

    private boolean single;
    private int consumed;
    private volatile boolean cancelled;
    private volatile boolean finished;

    /** Whoever started the run. It is called on any thread. */
    interface Owner<A> {
        /** Middleware, a plugin or the reducer threw for an action of the run, which goes on. */
        void onDispatchFailed(EffectRun<A> run, Throwable failure);

        /** The output has ended: with a failure, or with null if it completed. */
        void onEnded(EffectRun<A> run, @Nullable Throwable failure);
    }

    EffectRun(EffectHost<?, A> host, Owner<A> owner, BooleanSupplier current, Context context) {
        this.delivery = host.delivery();
        this.owner = owner;
        this.context = context;
        this.stillWanted = () -> !cancelled && current.getAsBoolean();
        this.dispatch = host.dispatcher(stillWanted);
        this.window = delivery.throttle.window();
    }

    /** {@code what} names the effect in an error. */
    void start(String what, Supplier<? extends @Nullable Publisher<? extends A>> output) {
        try {
            Publisher<? extends A> publisher = output.get();
            if (publisher == null) {
                throw new NullPointerException(
                        what + ": it returned null. Return Mono.empty() if there is nothing to dispatch.");
            }
            single = publisher instanceof Mono;
            Flux.<A>from(publisher).subscribe(this);
        } catch (Throwable failure) {
            cancel();
            hookOnError(failure);
        }
    }

    /** A {@code Mono} counts as finished with its value, so whoever hears of that value finds the effect free. */
    boolean isFinished() {
        return finished;
    }

    void stop() {
        cancelled = true;
        delivery.throttle.forget(renew);
        try {
            cancel();
        } catch (Throwable failure) {
            delivery.report(failure);
        }
    }

    @Override
    public Context currentContext() {
        return context;
    }

    @Override
    protected void hookOnSubscribe(Subscription subscription) {
        if (delivery.throttle.hasRoom()) {
            request(window);
        } else {
            askFor(window);
        }
    }

    @Override
    protected void hookOnNext(A action) {
        finished = single;
        try {
            if (stillWanted.getAsBoolean()) {
                dispatch.accept(action);
            }
        } catch (Throwable failure) {
            owner.onDispatchFailed(this, failure);
        }
        int renewal = (window + 1) / 2;
        if (++consumed == renewal) {
            consumed = 0;
            askFor(renewal);
        }
    }

    private void askFor(int more) {
        delivery.execute(() -> {
            if (!cancelled) {
                owed += more;
                delivery.throttle.whenThereIsRoom(renew);
            }
        });
    }

    private void requestOwed() {
        int more = owed;
        owed = 0;
        request(more);
    }

    @Override
    protected void hookOnComplete() {
        finished = true;
        owner.onEnded(this, null);
    }

    @Override
    protected void hookOnError(Throwable failure) {
        finished = true;
        owner.onEnded(this, failure);
    }
}
