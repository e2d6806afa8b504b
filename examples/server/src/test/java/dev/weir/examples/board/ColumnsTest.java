package dev.weir.examples.board;

import static dev.weir.examples.board.Column.DOING;
import static dev.weir.examples.board.Column.DONE;
import static dev.weir.examples.board.Column.TODO;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.examples.board.Action.Add;
import dev.weir.examples.board.Action.Move;
import dev.weir.examples.board.Action.Remove;
import dev.weir.examples.board.Action.Rename;
import dev.weir.examples.board.Columns.Content;
import dev.weir.store.Store;
import java.util.List;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import reactor.test.StepVerifier;

/** The selectors on a bare store: no Spring, no threads and no waiting. */
class ColumnsTest {
    private final Store<Board, Action> store = Store.create(Board.EMPTY, Rules.REDUCER);

    private static List<String> texts(Content content) {
        return content.tasks().stream().map(Card::text).toList();
    }

    @Test
    void aColumnEmitsOnlyWhenItChanges() {
        StepVerifier.create(Columns.watch(store, DOING).map(ColumnsTest::texts))
                .expectNext(List.of())
                .then(() -> store.dispatch(new Add("1", "Buy milk", TODO))) // another column: no emission
                .then(() -> store.dispatch(new Move("1", DOING)))
                .expectNext(List.of("Buy milk"))
                .then(store::close)
                .verifyComplete();
    }

    @Test
    void aMovedTaskGoesLastAndARenamedOneKeepsItsPlace() {
        store.dispatchAll(List.of(new Add("1", "milk", TODO), new Add("2", "tea", DONE)));

        StepVerifier.create(Columns.watch(store, DONE).map(ColumnsTest::texts))
                .expectNext(List.of("tea"))
                .then(() -> store.dispatch(new Move("1", DONE)))
                .expectNext(List.of("tea", "milk"))
                .then(() -> store.dispatch(new Rename("2", " green tea ")))
                .expectNext(List.of("green tea", "milk"))
                .then(() -> store.dispatch(new Remove("2")))
                .expectNext(List.of("milk"))
                .then(store::close)
                .verifyComplete();
    }

    @Test
    void aSubscriberWithoutDemandSkipsToTheNewestValue() {
        StepVerifier.create(Columns.watch(store, TODO).map(ColumnsTest::texts), 1)
                .expectNext(List.of())
                .then(() -> store.dispatch(new Add("1", "first draft", TODO)))
                .then(() -> store.dispatch(new Rename("1", "second draft")))
                .then(() -> store.dispatch(new Rename("1", "final")))
                .thenRequest(Long.MAX_VALUE)
                .expectNext(List.of("final"))
                .then(store::close)
                .verifyComplete();
    }

    @Test
    void theStreamsOfAColumnShareOneValue() {
        StepVerifier.create(Flux.zip(Columns.watch(store, TODO), Columns.watch(store, TODO))
                        .skip(1))
                .then(() -> store.dispatch(new Add("1", "milk", TODO)))
                .assertNext(both -> assertThat(both.getT1()).isSameAs(both.getT2()))
                .then(store::close)
                .verifyComplete();
    }
}
