package dev.weir.devtools;

import static dev.weir.devtools.Todos.export;
import static dev.weir.devtools.Todos.reduce;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.devtools.Todos.Action;
import dev.weir.devtools.Todos.App;
import dev.weir.devtools.Todos.Remove;
import dev.weir.devtools.Todos.Toggle;
import dev.weir.store.Reducer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.NoSuchElementException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.core.type.TypeReference;

class AssertReplaysTest {
    private final TimeTravel<App, Action> history = TimeTravel.of(App.class, Action.class);

    @ParameterizedTest
    @ValueSource(strings = {"plain", "jumped", "skipped", "after-commit", "jsan"})
    void passesForTheRecordedReducerAndFailsForOneThatDoesNothing(String name) {
        Path file = export("lifted-" + name + ".json");

        history.assertReplays(file, Todos::reduce);

        assertThatThrownBy(() -> history.assertReplays(file, (app, action) -> app))
                .isInstanceOf(AssertionError.class)
                .hasMessageStartingWith("assertReplays: action 1 ");
    }

    @Test
    void namesTheFirstActionAndPathThatDifferButNoValue() {
        Reducer<App, Action> changed = (app, action) -> reduce(app, action instanceof Toggle ? new Toggle(2) : action);

        assertThatThrownBy(() -> history.assertReplays(export("lifted-plain.json"), changed))
                .isInstanceOf(AssertionError.class)
                .hasMessageContainingAll("action 3 (todos/toggle)", "lifted-plain.json", "first at /todos/0/done.")
                .hasMessageNotContaining("fern");
    }

    @Test
    void namesTheActionThatNowThrows() {
        Reducer<App, Action> broken = (app, action) -> reduce(app, action instanceof Toggle ? new Remove(99) : action);

        assertThatThrownBy(() -> history.assertReplays(export("lifted-plain.json"), broken))
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("action 3 (todos/toggle)")
                .hasCauseInstanceOf(NoSuchElementException.class);
    }

    @Test
    void anActionThatFailedWhenRecordedMayFailAgain(@TempDir Path folder) {
        Todos source = new Todos().add("a");
        source.store.dispatch(new Remove(1));
        source.history.skip(1);
        source.history.exportTo(folder.resolve("h.json"));

        assertThatCode(() -> history.assertReplays(folder.resolve("h.json"), Todos::reduce))
                .doesNotThrowAnyException();
    }

    @Test
    void refusesAFileThatHasNothingToCompare(@TempDir Path folder) {
        new Todos().add("a").history.exportActionsTo(folder.resolve("list.json"));

        for (Path file : List.of(export("actions-plain.json"), folder.resolve("list.json"))) {
            assertThatThrownBy(() -> history.assertReplays(file, Todos::reduce))
                    .isInstanceOf(HistoryFileException.class)
                    .hasMessageContaining("nothing to compare");
        }
    }

    @Test
    void theOrderOfAHashSetIsNoDifference(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("h.json"), """
                {"stagedActionIds": [0, 1], "actionsById": {"1": {"action": {"type": "Integer", "$value": 2}}},
                 "computedStates": [{"state": [1]}, {"state": [2, 1]}]}""");
        var sets = TimeTravel.of(new TypeReference<io.vavr.collection.HashSet<Integer>>() {}, Integer.class);

        sets.assertReplays(file, (set, n) -> set.add(n));

        assertThatThrownBy(() -> sets.assertReplays(file, (set, n) -> set.add(n + 1)))
                .isInstanceOf(AssertionError.class);
    }
}
