package dev.weir.store.ui;

import dev.weir.store.Store;
import dev.weir.store.delivery.Bystander;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;
import reactor.core.Disposables;
import reactor.core.publisher.Mono;

/** A field's wait for the last of its edits that middleware holds back. Only the toolkit's thread uses it. */
final class Arrival {
    private final Session<?, ?> session;
    private final Outbox.Author author;
    private final Runnable onEnd;
    private @Nullable Object awaited;
    private Disposable watch = Disposables.disposed();

    /** @param onEnd hears that the edit has arrived, or is no longer waited for */
    Arrival(Session<?, ?> session, Outbox.Author author, Runnable onEnd) {
        this.session = session;
        this.author = author;
        this.onEnd = onEnd;
    }

    /** Waits for this action, in place of any earlier one. */
    void await(Object action) {
        Object wait = new Object();
        awaited = wait;
        session.outbox.hold(author);
        session.after(HeldEdits.GRACE, () -> {
            if (wait.equals(awaited)) {
                session.outbox.release(author);
            }
        });
        Bystander.run(() -> {
            watch.dispose();
            watch = Mono.firstWithSignal(
                            commitOf(action),
                            Mono.delay(HeldEdits.GRACE_WHILE_TYPING).then())
                    .subscribe(null, null, () -> endLater(wait));
        });
    }

    /** Only a store shows its actions. */
    @SuppressWarnings("ReferenceEquality") // An equal action may be an earlier edit's.
    private Mono<Void> commitOf(Object action) {
        return session.view instanceof Store<?, ?> store
                ? store.transitions()
                        .filter(step -> step.action().getOrNull() == action)
                        .next()
                        .onErrorComplete()
                        .then()
                : Mono.never();
    }

    /** In an event of its own, since whatever waits for the edit is dispatched then. */
    void endLater() {
        if (awaited != null) {
            endLater(awaited);
        }
    }

    private void endLater(Object wait) {
        session.later(() -> {
            if (wait.equals(awaited)) {
                end();
            }
        });
    }

    void end() {
        if (awaited != null) {
            awaited = null;
            Bystander.run(watch::dispose);
            onEnd.run();
            session.outbox.release(author);
        }
    }
}
