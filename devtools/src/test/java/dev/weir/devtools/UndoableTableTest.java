package dev.weir.devtools;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.selectors.Entities;
import dev.weir.store.Reducer;
import dev.weir.store.Reducers;
import dev.weir.store.Store;
import dev.weir.store.Undoable;
import dev.weir.testing.ChildJvm;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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

    private static final Reducer<Entities<Integer, Row>, Action> EDITS =
            (rows, action) -> rows.put(((Edit) action).row.id, ((Edit) action).row);
    private static final Reducer<Sheet, Action> REDUCER = Reducers.handlers(Sheet.class, Action.class)
            .slice(Sheet::rows, Reducers.undoable(EDITS, Undo.class, Redo.class));

    public static final class Application {
        public static void main(String[] arguments) throws IOException {
            Entities<Integer, Row> first = Entities.of(
                    IntStream.range(0, 5000).mapToObj(id -> row(id, "new")).toList(), Row::id);
            TimeTravel<Sheet, Action> history = TimeTravel.builder(Sheet.class, Action.class)
                    .maxSize(160)
                    .redact("password")
                    .build();
            try (Store<Sheet, Action> store = Store.builder(new Sheet(Undoable.of(first)), REDUCER)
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
                System.out.println("after a commit " + comesBack(store, history, Path.of(arguments[0])));

                IntStream.range(0, 200).forEach(i -> store.dispatch(i % 2 == 0 ? new Undo() : new Redo()));
                System.out.println("after folding " + comesBack(store, history, Path.of(arguments[0])));
                try (FakeServer server = new FakeServer()) {
                    ReduxDevTools.connect(history, server.uri());
                    try (FakeServer.Peer monitor = server.accept()) {
                        System.out.println(
                                "sent " + monitor.openMonitor().toString().contains("after the commit"));
                    }
                }
            }
        }

        private static boolean comesBack(Store<Sheet, Action> store, TimeTravel<Sheet, Action> history, Path file) {
            Sheet exported = store.state();
            history.exportTo(file);
            history.reset();
            history.importFrom(file);
            return store.state().equals(exported);
        }
    }

    record Grid(Undoable<Vector<Integer>> cells) {}

    /** This file never changes. Each action n of its 90 set the cell n to n, and the first 89 were committed. */
    @Test
    void aFileWithAPackedHistoryOpensWithEveryVersion() {
        Reducer<Vector<Integer>, Integer> mark = (cells, n) -> cells.update(n, n);
        Reducer<Grid, Integer> reducer = (grid, n) -> new Grid(new Undoable<>(
                grid.cells.past().append(grid.cells.present()),
                mark.reduce(grid.cells.present(), n),
                Vector.empty(),
                Option.none()));
        Path file = Path.of("src/test/resources/format-2/lifted.json");
        TimeTravel<Grid, Integer> history = TimeTravel.of(Grid.class, Integer.class);
        try (Store<Grid, Integer> store = Store.builder(new Grid(Undoable.of(Vector.fill(2500, 0))), reducer)
                .plugin(history)
                .build()) {
            IntStream.rangeClosed(1, 90).forEach(store::dispatch);
            Grid expected = store.state();
            history.reset();

            history.importFrom(file);

            assertThat(file).content().contains("$history");
            assertThat(store.state().equals(expected)).isTrue();
            history.assertReplays(file, reducer);
        }
    }

    @Test
    void isInspectedExportedAndImportedInAHeapOf96Megabytes(@TempDir Path folder) {
        ChildJvm.Result result = ChildJvm.run(
                List.of("-Xmx96m", "-XX:+ExitOnOutOfMemoryError"),
                Application.class,
                folder.resolve("history.json").toString());

        assertThat(result.output())
                .contains(
                        "[rows/present/4619/title: \"edit 149\" > \"new\", rows/past: ",
                        "rows/future: 0 steps > 1 step]")
                .containsSubsequence(
                        "[3]", "[/rows/present/4588/title, /rows/present/4588]", "true", "exported true", "copied true")
                .containsSubsequence("after a commit true", "after folding true", "sent true");
        assertThat(result.exitCode()).isZero();
        TimeTravel.of(Sheet.class, Action.class).assertReplays(folder.resolve("history.json"), REDUCER);
    }
}
