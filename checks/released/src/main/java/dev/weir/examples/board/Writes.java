package dev.weir.examples.board;

import dev.weir.store.Store;
import reactor.core.publisher.Mono;

/** Applies actions, and tells when they are on the disk. */
final class Writes {
    private final Store<Board, Action> store;
    private final Mono<Void> flush;

    /** Each subscription to {@code flush} must wait for the commits before it, as {@code Persistence.flush()} does. */
    Writes(Store<Board, Action> store, Mono<Void> flush) {
        this.store = store;
        this.flush = flush;
    }

    /** Completes once the action is saved. No thread waits for that, and concurrent actions share a write. */
    Mono<Void> submit(Action action) {
        return Mono.fromRunnable(() -> store.dispatch(action)).then(flush);
    }
}
