package dev.weir.examples.board;

import dev.weir.store.Store;
import reactor.core.publisher.Mono;

/** The one way in which the routes change the board. */
interface Writes {
    /** Completes once the action is applied and would survive a crash. */
    Mono<Void> submit(Action action);

    /** No thread waits for the flush, which must cover the commits before its subscription as {@code Persistence}'s does. */
    static Writes saving(Store<Board, Action> store, Mono<Void> flush) {
        return action -> Mono.fromRunnable(() -> store.dispatch(action)).then(flush);
    }
}
