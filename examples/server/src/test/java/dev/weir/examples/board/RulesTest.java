package dev.weir.examples.board;

import static dev.weir.examples.board.Column.DONE;
import static dev.weir.examples.board.Column.TODO;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.examples.board.Action.Add;
import dev.weir.examples.board.Action.AddPerson;
import dev.weir.examples.board.Action.Assign;
import dev.weir.examples.board.Action.Move;
import dev.weir.examples.board.Action.Remove;
import dev.weir.examples.board.Action.RemovePerson;
import dev.weir.examples.board.Action.Rename;
import dev.weir.examples.board.Action.RenamePerson;
import dev.weir.examples.board.Action.SetLabels;
import dev.weir.examples.board.Action.Unassign;
import dev.weir.store.Store;
import dev.weir.testing.Threads;
import io.vavr.control.Option;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RulesTest {
    private static final Board BOARD = after(
            Board.EMPTY,
            new Add("1", "milk", TODO),
            new AddPerson("ada", "Ada"),
            new AddPerson("bo", "Bo"),
            new Assign("1", "ada"),
            new SetLabels("1", List.of("shop")));

    private static Board after(Board start, Action... actions) {
        Board board = start;
        for (Action action : actions) {
            board = Rules.REDUCER.reduce(board, action);
        }
        return board;
    }

    static List<Action> actions() {
        return List.of(
                new Add("2", "tea", TODO),
                new Move("1", DONE),
                new Rename("1", "oat milk"),
                new Remove("1"),
                new Assign("1", "bo"),
                new Unassign("1"),
                new SetLabels("1", List.of()),
                new AddPerson("cy", "Cy"),
                new RenamePerson("ada", "Ada L."),
                new RemovePerson("ada"));
    }

    @ParameterizedTest
    @MethodSource("actions")
    void anActionThatIsSentAgainChangesNothing(Action action) {
        Board once = Rules.REDUCER.reduce(BOARD, action);

        assertThat(once).isNotEqualTo(BOARD);
        assertThat(Rules.REDUCER.reduce(once, action)).isSameAs(once);
    }

    @Test
    void anAddThatIsSentAgainKeepsTheAssigneeAndTheLabels() {
        assertThat(after(BOARD, new Add("1", "milk", TODO))).isSameAs(BOARD);
    }

    @Test
    void movingAndRenamingKeepTheAssigneeAndTheLabels() {
        Board board = after(BOARD, new Move("1", DONE), new Rename("1", "tea"));

        assertThat(board.tasks().values())
                .containsExactly(new Task("1", "tea", DONE, Option.some("ada"), List.of("shop")));
    }

    @Test
    void removingAPersonUnassignsTheirTasksAndNoOthers() {
        Board board = after(
                BOARD,
                new Add("2", "tea", TODO),
                new Assign("2", "bo"),
                new Add("3", "jam", DONE),
                new Assign("3", "ada"),
                new RemovePerson("ada"));

        assertThat(board.people().keys()).containsExactly("bo");
        assertThat(board.tasks().values())
                .map(task -> task.assignee().getOrElse("nobody"))
                .containsExactly("nobody", "bo", "nobody");
    }

    @Test
    void labelsAreStrippedAndKeptOnceHoweverTheirAccentsAreSpelled() {
        Board board = after(BOARD, new SetLabels("1", List.of(" caf\u00e9", "Bug", "cafe\u0301 ", "bug")));

        assertThat(board.tasks().get("1").get().labels()).containsExactly("caf\u00e9", "Bug", "bug");
    }

    @Test
    void aBoardFullOfLabelsStillTakesOneInUseOrInExchange() {
        Board board = Board.EMPTY;
        for (int i = 0; i < Rules.MAX_LABELS; i++) {
            board = after(board, new Add("t" + i, "task", TODO), new SetLabels("t" + i, List.of("label " + i)));
        }
        Board full = board;

        assertThatThrownBy(() -> after(full, new SetLabels("t0", List.of("label 0", "new"))))
                .hasMessageContaining("more than 100 different labels");
        List<String> allowed = List.of("label 1", "new");
        assertThat(after(full, new SetLabels("t0", allowed))
                        .tasks()
                        .get("t0")
                        .get()
                        .labels())
                .isEqualTo(allowed);
    }

    @Test
    void aBoardFullOfPeopleTakesNoMore() {
        Board board = Board.EMPTY;
        for (int i = 0; i < Rules.MAX_PEOPLE; i++) {
            board = after(board, new AddPerson("p" + i, "Somebody"));
        }
        Board full = board;

        assertThat(after(full, new AddPerson("p0", "Somebody"))).isSameAs(full);
        assertThatThrownBy(() -> after(full, new AddPerson("late", "Somebody")))
                .hasMessage("AddPerson: the board is full, with 200 people. Remove some first.");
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
