package dev.weir.store.ui;

import dev.weir.selectors.support.Require;
import dev.weir.store.delivery.Bystander;
import io.vavr.control.Try;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * Hands actions to the dispatcher, in order. Two kinds wait until the state includes those before them, and later ones wait
 * behind these: one with a condition on the state, and a field's edit that follows another's action, which may change that
 * field. With a store's own dispatch, only an edit that middleware holds back makes anything wait.
 */
final class Outbox<A> {
    enum Answer {
        /** The state includes the action, or it has failed. */
        SETTLED,
        /** The dispatcher was done at once, though no reducer has run. It may pass the action on later, or never. */
        HELD_BACK
    }

    /** A field, whose edits may have to wait. */
    interface Author {
        /** Runs the work while the widget is without the edits that still wait. */
        <R> R asSent(Supplier<R> work);
    }

    private record Item<A>(
            @Nullable Author author,
            boolean needsAnswers,
            @Nullable BooleanSupplier condition,
            Supplier<? extends A> action,
            @Nullable Consumer<Answer> done) {}

    private final Queue<Item<A>> waiting = new ArrayDeque<>();
    private final Set<Author> heldBack = new HashSet<>();
    private final Toolkit toolkit;
    private final Function<? super A, ? extends Publisher<?>> dispatcher;
    private final Consumer<Throwable> onError;
    private @Nullable Author lastAuthor;
    private int unanswered;

    Outbox(Toolkit toolkit, Function<? super A, ? extends Publisher<?>> dispatcher, Consumer<Throwable> onError) {
        this.toolkit = toolkit;
        this.dispatcher = dispatcher;
        this.onError = onError;
    }

    boolean isWaiting() {
        return unanswered > 0 || !waiting.isEmpty() || !heldBack.isEmpty();
    }

    /** Tells whether an edit of this author would now have to wait for another's action. */
    boolean isOthersTurn(Author author) {
        return (unanswered > 0 || !waiting.isEmpty()) && !author.equals(lastAuthor);
    }

    /** The action is made only when its turn has come. */
    void sendEdit(Author author, Supplier<? extends A> action, Consumer<Answer> done) {
        add(new Item<A>(author, isOthersTurn(author), null, action, done));
    }

    void send(Supplier<? extends A> action) {
        add(new Item<A>(null, false, null, asOfNow(action), null));
    }

    void sendIf(BooleanSupplier condition, Supplier<? extends A> action) {
        add(new Item<A>(null, true, condition, asOfNow(action), null));
    }

    /** An action may read a widget. One that may wait is made now, unless it follows edits that may yet be changed. */
    private Supplier<? extends A> asOfNow(Supplier<? extends A> action) {
        if (authorsWaiting().isEmpty()) {
            return isWaiting() ? Try.<A>ofSupplier(action)::get : action;
        }
        return () -> {
            Supplier<? extends A> rewound = action;
            for (Author author : authorsWaiting()) {
                Supplier<? extends A> inner = rewound;
                rewound = () -> author.asSent(inner);
            }
            return rewound.get();
        };
    }

    private List<Author> authorsWaiting() {
        return waiting.stream()
                .flatMap(item -> Stream.ofNullable(item.author()))
                .distinct()
                .toList();
    }

    /** Conditions wait for the author's edit until it is released. */
    void hold(Author author) {
        heldBack.add(author);
    }

    void release(Author author) {
        if (heldBack.remove(author)) {
            sendWaiting();
        }
    }

    private void add(Item<A> item) {
        lastAuthor = item.author();
        waiting.add(item);
        sendWaiting();
    }

    private void sendWaiting() {
        while (!waiting.isEmpty() && mayGo(waiting.element())) {
            sendNow(waiting.remove());
        }
    }

    private boolean mayGo(Item<A> item) {
        return !item.needsAnswers() || (unanswered == 0 && (item.condition() == null || heldBack.isEmpty()));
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
