package dev.weir.kafka.replica;

import dev.weir.store.core.Offer;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;
import reactor.core.Disposables;

/**
 * A submission or a catch-up that waits for its answer. The replica's thread, the timer and the caller race for it, and its
 * stage decides: one that has been answered is never taken again, so a refusal is final.
 */
final class Request<A> {
    /** Null for a catch-up. */
    final @Nullable Offer<A> offer;

    final Consumer<@Nullable Throwable> answer;
    final Disposable.Swap timer = Disposables.swap();

    private final AtomicReference<Stage> stage = new AtomicReference<>(Stage.WAITING);

    enum Stage {
        /** Nothing that could apply it is under way. */
        WAITING,
        /** It may be in a record. */
        TAKEN,
        ANSWERED
    }

    Request(@Nullable Offer<A> offer, Consumer<@Nullable Throwable> answer) {
        this.offer = offer;
        this.answer = answer;
    }

    boolean isOutput() {
        return offer != null && offer.isOutput();
    }

    boolean take() {
        return stage.compareAndSet(Stage.WAITING, Stage.TAKEN);
    }

    void release() {
        stage.compareAndSet(Stage.TAKEN, Stage.WAITING);
    }

    boolean isAnswered() {
        return stage.get() == Stage.ANSWERED;
    }

    /** Gives the stage that it had. */
    Stage end() {
        return stage.getAndSet(Stage.ANSWERED);
    }
}
