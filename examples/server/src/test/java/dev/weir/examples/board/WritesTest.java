package dev.weir.examples.board;

import static dev.weir.examples.board.Column.DONE;
import static dev.weir.examples.board.Column.TODO;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.examples.board.Action.Add;
import dev.weir.examples.board.Action.Move;
import dev.weir.persistence.PersistenceException;
import dev.weir.store.Store;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Mono;
import reactor.test.StepVerifier;

/** The test plays the disk, and virtual time makes it slow. */
class WritesTest {
    private static final Action ADD = new Add("1", "milk", TODO);
    private static final Duration SYNC = Duration.ofSeconds(5);

    private final Store<Board, Action> store = Store.create(Board.EMPTY, Rules.REDUCER);

    @Test
    void anActionAppliesAtOnceButIsAcknowledgedOnlyAfterTheFlush() {
        StepVerifier.withVirtualTime(
                        () -> Writes.saving(store, Mono.delay(SYNC).then()).submit(ADD))
                .expectSubscription()
                .then(() -> assertThat(store.state().tasks().keys()).containsExactly("1"))
                .expectNoEvent(SYNC)
                .verifyComplete();
    }

    @Test
    void aRepeatWaitsTooSinceTheFirstMayNotBeSavedYet() {
        store.dispatch(ADD);

        StepVerifier.withVirtualTime(
                        () -> Writes.saving(store, Mono.delay(SYNC).then()).submit(ADD))
                .expectSubscription()
                .expectNoEvent(SYNC)
                .verifyComplete();
    }

    @Test
    void aFailedFlushIsNoAcknowledgement() {
        Writes writes = Writes.saving(store, Mono.error(new PersistenceException("the disk is full", null)));

        StepVerifier.create(writes.submit(ADD)).verifyError(PersistenceException.class);
    }

    @Test
    void aRefusedActionDoesNotWaitForTheDisk() {
        Writes writes = Writes.saving(store, Mono.never());

        StepVerifier.create(writes.submit(new Move("1", DONE))).verifyError(BrokenRule.class);
    }
}
