package dev.weir.store.ui;

import dev.weir.store.StoreView;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.BaseSubscriber;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;
import reactor.util.retry.Retry;

/**
 * One subscription of a {@link Link}, on the store's threads. It keeps the newest value, and asks for one turn in a round
 * however many come. It holds the link weakly, so that the store keeps alive no widget that never got a window to close.
 */
final class Tap<T> extends BaseSubscriber<T> {
    /** Keeps a selector that fails for every state from running for every commit. */
    private static final Duration RETRY_PAUSE = Duration.ofMillis(50);

    private final WeakReference<Link<T>> link;

    /** It starts set, because the link takes the first value itself. */
    private final AtomicBoolean hasTurn = new AtomicBoolean(true);

    private volatile @Nullable T newest;
    private volatile WeakReference<@Nullable Object> triedState = new WeakReference<>(null);

    Tap(Link<T> link) {
        this.link = new WeakReference<>(link);
    }

    /** A failing selector ends its stream, but a widget must not stay dead for one odd state. */
    <S> void follow(StoreView<S> view, Function<? super S, ? extends T> selector) {
        Flux.<T>defer(() -> view.select(selector))
                .retryWhen(Retry.from(failures ->
                        failures.map(Retry.RetrySignal::copy).concatMap(failure -> anotherState(view, failure))))
                .subscribe(this);
    }

    /** The state may have moved on since the failure, so the first retry does not wait for it to. */
    private Mono<?> anotherState(StoreView<?> view, Retry.RetrySignal failure) {
        boolean first = failure.totalRetriesInARow() == 0;
        if (first) {
            hookOnError(failure.failure());
        }
        Object tried = first ? null : triedState.get();
        triedState = new WeakReference<>(view.state());
        return view.states()
                .filter(state -> state != tried)
                .next()
                .delayElement(RETRY_PAUSE, Schedulers.boundedElastic());
    }

    @Override
    protected void hookOnNext(T value) {
        Link<T> owner = link.get();
        if (owner != null) {
            owner.hear(value);
        }
        newest = value;
        askForTurn();
    }

    @Override
    protected void hookOnError(Throwable failure) {
        Link<T> owner = link.get();
        if (owner != null) {
            owner.session.report(failure);
        }
    }

    void askForTurn() {
        if (hasTurn.compareAndSet(false, true)) {
            Link<T> owner = link.get();
            if (owner == null) {
                dispose();
            } else {
                owner.session.rounds.add(() -> owner.takeTurn(this));
            }
        }
    }

    /** Ends the turn. A later value asks for another. */
    @Nullable
    T take() {
        hasTurn.set(false);
        return newest;
    }
}
