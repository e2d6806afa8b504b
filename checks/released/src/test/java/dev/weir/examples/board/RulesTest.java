package dev.weir.examples.board;

import static dev.weir.examples.board.Column.DONE;
import static dev.weir.examples.board.Column.TODO;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.examples.board.Action.Add;
import dev.weir.examples.board.Action.Move;
import dev.weir.examples.board.Action.Remove;
import dev.weir.examples.board.Action.Rename;
import dev.weir.store.Store;
import dev.weir.testing.Threads;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RulesTest {
    private static final Board BOARD = Rules.REDUCER.reduce(Board.EMPTY, new Add("1", "milk", TODO));

    static List<Action> actions() {
        return List.of(new Add("2", "tea", TODO), new Move("1", DONE), new Rename("1", "oat milk"), new Remove("1"));
    }

    @ParameterizedTest
    @MethodSource("actions")
    void anActionThatIsSentAgainChangesNothing(Action action) {
        Board once = Rules.REDUCER.reduce(BOARD, action);

        assertThat(once).isNotEqualTo(BOARD);
        assertThat(Rules.REDUCER.reduce(once, action)).isSameAs(once);
    }

    @Test
    void racingWritersCannotOverfillTheBoard() {
        Store<Board, Action> store = Store.create(Board.EMPTY, Rules.REDUCER);
        Queue<String> refusals = new ConcurrentLinkedQueue<>();

        Threads.race(2, writer -> {
            for (int i = 0; i < Rules.MAX_TASKS; i++) {
                try {
                    store.dispatch(new Add(writer + "-" + i, "task", TODO));
                } catch (BrokenRule refused) {
                    refusals.add(refused.getMessage());
                }
            }
        });

        assertThat(store.state().tasks()).hasSize(Rules.MAX_TASKS);
        assertThat(refusals)
                .hasSize(Rules.MAX_TASKS)
                .containsOnly("Add: the board is full, with 5000 tasks. Remove some first.");
    }
}
