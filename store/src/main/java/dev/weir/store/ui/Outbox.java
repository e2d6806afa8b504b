package dev.weir.store.ui;

import dev.weir.selectors.support.Require;
import dev.weir.store.delivery.Bystander;
import io.vavr.control.Try;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * Hands actions to the dispatcher, in order. One with a condition on the state waits until the state includes those
 * before it, and later ones wait behind it. With a store's own dispatch, nothing ever waits.
 */
final class Outbox<A> {
    enum Answer {
        /** The state includes the action, or it has failed. */
        SETTLED,
        /** The dispatcher was done at once, though no reducer has run. It may pass the action on later, or never. */
        HELD_BACK
    }

    private record Item<A>(
            @Nullable BooleanSupplier condition,
            Supplier<? extends A> action,
            @Nullable Consumer<Answer> done) {}

    private final Queue<Item<A>> waiting = new ArrayDeque<>();
    private final Toolkit toolkit;
    private final Function<? super A, ? extends Publisher<?>> dispatcher;
    private final Consumer<Throwable> onError;
    private int unanswered;

    Outbox(Toolkit toolkit, Function<? super A, ? extends Publisher<?>> dispatcher, Consumer<Throwable> onError) {
        this.toolkit = toolkit;
        this.dispatcher = dispatcher;
        this.onError = onError;
    }

    boolean isWaiting() {
        return unanswered > 0;
    }

    void send(Supplier<? extends A> action, @Nullable Consumer<Answer> done) {
        add(null, action, done);
    }

    void sendIf(BooleanSupplier condition, Supplier<? extends A> action) {
        add(condition, action, null);
    }

    private void add(
            @Nullable BooleanSupplier condition, Supplier<? extends A> action, @Nullable Consumer<Answer> done) {
        // An action that may wait is made now, since it may read a widget.
        waiting.add(new Item<A>(condition, unanswered == 0 ? action : Try.<A>ofSupplier(action)::get, done));
        sendWaiting();
    }

    private void sendWaiting() {
        while (!waiting.isEmpty() && (unanswered == 0 || waiting.element().condition() == null)) {
            sendNow(waiting.remove());
        }
    }

    private void sendNow(Item<A> item) {
        unanswered++;
        CompletableFuture<Boolean> succeeded = new CompletableFuture<>();
        boolean reduced = Bystander.run(() -> dispatch(item)
                .subscribe(
                        ignored -> {},
                        failure -> {
                            onError.accept(failure);
                            succeeded.complete(false);
                        },
                        () -> succeeded.complete(true)));
        Answer answer = !reduced && succeeded.getNow(false) ? Answer.HELD_BACK : Answer.SETTLED;
        Mono.fromFuture(succeeded).subscribe(outcome -> toolkit.nowOrLater(() -> onAnswer(item, answer)));
    }

    /** It catches even what Reactor would throw on, such as a reducer's stack overflow, so that every item is answered. */
    private Flux<?> dispatch(Item<A> item) {
        String operation = toolkit.binder() + ".dispatch";
        try {
            if (item.condition() != null && !item.condition().getAsBoolean()) {
                return Flux.empty();
            }
            A action = Require.notNull(item.action().get(), operation, "the action");
            return Flux.from(Require.notNull(dispatcher.apply(action), operation, "the dispatcher's result"));
        } catch (Throwable failure) {
            return Flux.error(failure);
        }
    }

    private void onAnswer(Item<A> item, Answer answer) {
        unanswered--;
        Consumer<Answer> done = item.done();
        if (done != null) {
            done.accept(answer);
        }
        sendWaiting();
    }
}
