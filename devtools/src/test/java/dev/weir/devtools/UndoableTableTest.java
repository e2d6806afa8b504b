package dev.weir.devtools;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.selectors.Entities;
import dev.weir.store.Reducer;
import dev.weir.store.Reducers;
import dev.weir.store.Store;
import dev.weir.store.Undoable;
import dev.weir.testing.ChildJvm;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** An undoable table of 5,000 rows, whose versions would be gigabytes of JSON trees. */
class UndoableTableTest {
    record Row(int id, String title, String text, List<String> labels) {}

    record Sheet(Undoable<Entities<Integer, Row>> rows) {}

    sealed interface Action {}

    record Edit(Row row) implements Action {}

    record Undo() implements Action {}

    record Redo() implements Action {}

    private static Row row(int id, String title) {
        return new Row(id, title, "some words about " + id, List.of("bug"));
    }

    public static final class Application {
        public static void main(String[] arguments) {
            Reducer<Entities<Integer, Row>, Action> edits =
                    (rows, action) -> rows.put(((Edit) action).row.id, ((Edit) action).row);
            Entities<Integer, Row> first = Entities.of(
                    IntStream.range(0, 5000).mapToObj(id -> row(id, "new")).toList(), Row::id);
            TimeTravel<Sheet, Action> history = TimeTravel.of(Sheet.class, Action.class);
            Reducer<Sheet, Action> reducer = Reducers.handlers(Sheet.class, Action.class)
                    .slice(Sheet::rows, Reducers.undoable(edits, Undo.class, Redo.class));
            try (Store<Sheet, Action> store = Store.builder(new Sheet(Undoable.of(first)), reducer)
                    .plugin(history)
                    .build()) {
                Tab tab = new Tab(Inspector.start(history).uri());
                IntStream.range(0, 150).forEach(i -> store.dispatch(new Edit(row(i * 31, "edit " + i))));
                store.dispatch(new Undo());

                for (int id = 1; id <= 151; id += 10) {
                    List.of("", "/rows", "/rows/present", "/rows/past")
                            .forEach(path -> tab.children(151, "state", path, 0));
                    tab.diff(id);
                }
                System.out.println(tab.diff(151));
                System.out.println(tab.rows("pin=/rows/present/62/title"));
                System.out.println(
                        tab.get(tab.ofEntry(151, "search?text=edit+148")).findValuesAsString("place"));
                System.out.println(tab.text("test?from=151&to=151").contains(".send(new Undo())"));
                System.out.println("exported " + tab.text("export").contains("edit 149"));

                history.commit();
                store.dispatch(new Edit(row(1, "after the commit")));
                System.out.println("copied " + tab.text("test?from=1&to=1").contains("after the commit"));
            }
        }
    }

    @Test
    void isInspectedInAHeapOf96Megabytes() {
        ChildJvm.Result result = ChildJvm.run(List.of("-Xmx96m", "-XX:+ExitOnOutOfMemoryError"), Application.class);

        assertThat(result.output())
                .contains(
                        "[rows/present/4619/title: \"edit 149\" > \"new\", rows/past: ",
                        "rows/future: 0 steps > 1 step]")
                .containsSubsequence("[3]", "[/rows/present/4588/title]", "true", "exported true", "copied true");
        assertThat(result.exitCode()).isZero();
    }
}
