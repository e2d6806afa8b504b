package dev.weir.persistence;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.json.Migration;
import dev.weir.json.StateJson;
import dev.weir.json.stored.PackedHistories;
import dev.weir.json.stored.StoredJson;
import dev.weir.json.text.ByteChunks;
import dev.weir.json.text.JsonText;
import dev.weir.selectors.Entities;
import dev.weir.store.Reducers;
import dev.weir.store.UndoReducer;
import dev.weir.store.Undoable;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.DayOfWeek;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class HistoriesTest {
    @TempDir
    Path temp;

    record Row(int id, int count, io.vavr.collection.Set<DayOfWeek> days) {}

    record Sheet(String title, Undoable<Entities<Integer, Row>> rows) {
        Sheet with(Undoable<Entities<Integer, Row>> next) {
            return new Sheet(title, next);
        }
    }

    private static final int UNDO = -1;
    private static final int REDO = -2;
    private static final int CLEAR = -3;

    private static final UndoReducer<Entities<Integer, Row>, Integer> REDUCER =
            Reducers.<Entities<Integer, Row>, Integer>undoable(HistoriesTest::edit, id -> id == UNDO, id -> id == REDO);

    private static Entities<Integer, Row> edit(Entities<Integer, Row> rows, int id) {
        if (id == CLEAR) {
            return Entities.empty();
        }
        Row old = rows.get(id).getOrElse(new Row(id, 0, io.vavr.collection.HashSet.empty()));
        DayOfWeek day = DayOfWeek.of(1 + old.count() % 7);
        return old.count() == 3
                ? rows.remove(id)
                : rows.put(id, new Row(id, old.count() + 1, old.days().add(day)));
    }

    private static Sheet sheet(int rows, int edits) {
        var table = Vector.range(0, rows).foldLeft(Entities.<Integer, Row>empty(), HistoriesTest::edit);
        return new Sheet("a", Vector.range(0, edits).foldLeft(Undoable.of(table), REDUCER::reduce));
    }

    private Persistence.Builder<Sheet> in(String folder) {
        return Persistence.builder(temp.resolve(folder), Sheet.class);
    }

    private long size(String file) throws IOException {
        return Files.size(temp.resolve(file));
    }

    private static <R> void assertShared(Undoable<Entities<Integer, R>> history) {
        assertThat(history.past().appendAll(history.future()))
                .isNotEmpty()
                .allSatisfy(version -> assertThat(version.get(1_999).get())
                        .isSameAs(history.present().get(1_999).get()));
    }

    @Test
    void aHistoryCostsItsChangesOnDiskAndAfterLoading() throws IOException {
        new Saved<>(in("bare"), sheet(2_000, 0)).close();
        Sheet sheet = sheet(2_000, 100);
        try (var saved = new Saved<>(in("full"), sheet)) {
            for (int action : List.of(5, UNDO, UNDO, REDO)) {
                sheet = sheet.with(REDUCER.reduce(sheet.rows(), action));
                saved.set(sheet);
            }
            assertThat(size("full/journal.jsonl")).isLessThan(2_000);
            Notes.copy(temp.resolve("full"), temp.resolve("crashed"));
        }

        assertThat(size("full/state.json") - size("bare/state.json")).isLessThan(100 * 400);
        for (String folder : List.of("full", "crashed")) {
            Sheet loaded = Saved.load(in(folder));
            assertThat(loaded.equals(sheet)).isTrue();
            assertShared(loaded.rows());
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void anyRunOfEditsUndosAndRedosIsPatchedAndPacked(int seed) {
        Random random = new Random(seed);
        var json = StateJson.of(Sheet.class);
        var stored = new StoredJson<Sheet>(Sheet.class, builder -> {});
        var reducer = REDUCER.maxSize(6);
        Sheet before = sheet(5, 0);
        for (int step = 0; step < 150; step++) {
            Sheet after = before;
            for (int actions = 1 + random.nextInt(random.nextBoolean() ? 1 : 9); actions > 0; actions--) {
                after = after.with(reducer.reduce(
                        after.rows(), random.nextBoolean() ? random.nextInt(9) + CLEAR : UNDO - random.nextInt(2)));
            }
            JsonNode patch = json.diff(before, after);
            ByteChunks text = new ByteChunks();
            List<String> packed = stored.write(after, text).histories();

            assertThat(StateJson.applyPatch(json.toTree(before), patch)).isEqualTo(json.toTree(after));
            assertThat(stored.replay(before, patch)).contains(after);
            assertThat(stored.read(text)).contains(after);
            assertThat(PackedHistories.unpack(JsonText.parse(text), packed)).isEqualTo(json.toTree(after));
            before = after;
        }
    }

    record Copied(Set<Row> set, Map<Integer, Row> map, Vector<Row> sorted) {
        static Copied ofSize(List<Row> rows, int size, Vector<Row> sorted) {
            List<Row> some = rows.subList(0, size);
            return new Copied(Set.copyOf(some), Map.copyOf(some.stream().collect(toMap(Row::id, row -> row))), sorted);
        }
    }

    private Undoable<Copied> reloaded(String folder, Vector<Copied> versions) {
        var builder = Persistence.builder(temp.resolve(folder), new TypeReference<Undoable<Copied>>() {});
        var history = new Undoable<>(versions.init(), versions.last(), Vector.empty(), Option.none());
        new Saved<>(builder, history).close();
        assertThat(Saved.load(builder.version(2).migration(1, tree -> tree)).equals(history))
                .isTrue();
        Undoable<Copied> loaded = Saved.load(builder);
        assertThat(loaded.equals(history)).isTrue();
        return loaded;
    }

    @Test
    void theJdksImmutableCollectionsCostTheirChangesThoughEachCopyHasAnotherOrder() throws IOException {
        List<Row> rows = sheet(320, 0).rows().present().values();
        Vector<Copied> versions = Vector.rangeClosed(300, 320).map(size -> Copied.ofSize(rows, size, Vector.empty()));
        reloaded("bare", versions.takeRight(2));
        Undoable<Copied> loaded = reloaded("full", versions);

        assertThat(size("full/state.json") - size("bare/state.json")).isLessThan(20 * 400);
        assertThat(loaded.past().head().map().get(7))
                .isSameAs(loaded.present().map().get(7));
    }

    @Test
    void sortingKeepsTheRowsShared() {
        Vector<Row> rows = Vector.ofAll(sheet(50, 0).rows().present().values());
        Undoable<Copied> loaded =
                reloaded("", Vector.of(rows, rows.reverse()).map(order -> Copied.ofSize(List.of(), 0, order)));

        assertThat(loaded.past().head().sorted().head())
                .isSameAs(loaded.present().sorted().last());
    }

    record Nested(Undoable<Vector<Sheet>> sheets) {}

    @Test
    void historiesWithinHistoriesOpenWithAndWithoutAMigration() {
        Vector<Sheet> sheets = Vector.of(sheet(3, 2), sheet(2, 1));
        Vector<Sheet> earlier = sheets.update(0, first -> first.with(REDUCER.reduce(first.rows(), UNDO)));
        Nested nested =
                new Nested(new Undoable<>(Vector.of(sheets.tail(), earlier), sheets, Vector.empty(), Option.none()));
        var builder = Persistence.builder(temp, Nested.class);
        new Saved<>(builder, nested).close();

        assertThat(Saved.load(builder)).isEqualTo(nested);
        assertThat(Saved.load(builder.version(2).migration(1, tree -> tree))).isEqualTo(nested);
    }

    @Test
    void aMigrationSeesThePlainTreeAndChangesEachVersionOnce() {
        Sheet sheet = sheet(2_000, 3);
        new Saved<>(in("a"), sheet).close();

        Sheet loaded = Saved.load(in("a").version(2).migration(1, tree -> {
            assertThat(tree.equals(StateJson.of(Sheet.class).toTree(sheet))).isTrue();
            tree.findParents("count")
                    .forEach(row ->
                            ((ObjectNode) row).put("count", row.get("count").asInt() * 10));
            return tree;
        }));

        assertThat(loaded.rows().past().map(rows -> rows.get(1).get().count())).containsExactly(10, 10, 20);
        assertShared(loaded.rows());
    }

    record Renamed(int id, int total) {}

    record Later(String title, Undoable<Entities<Integer, Renamed>> rows) {}

    @Test
    void oneLineChangesEveryRowOfEveryVersion() {
        new Saved<>(in("a"), sheet(2_000, 3)).close();

        Later loaded = Saved.load(Persistence.builder(temp.resolve("a"), Later.class)
                .version(2)
                .migration(
                        1, Migration.renameField("/rows/*/count", "total").and(Migration.removeField("/rows/*/days"))));

        assertThat(loaded.rows().past().map(rows -> rows.get(1).get().total())).containsExactly(1, 1, 2);
        assertShared(loaded.rows());
    }

    @Test
    void aHistoryOfFormatOneIsSharedAgain() throws IOException {
        Sheet sheet = sheet(2_000, 3);
        sheet = sheet.with(REDUCER.reduce(sheet.rows(), UNDO));
        Files.writeString(
                temp.resolve("state.json"),
                "{\"weirFormat\": 1, \"schemaVersion\": 1, \"generation\": 1, \"state\": %s}"
                        .formatted(StateJson.of(Sheet.class).toJson(sheet)));

        try (var saved = new Saved<>(in(""), sheet(0, 0))) {
            assertThat(saved.store.state().equals(sheet)).isTrue();
            assertShared(saved.store.state().rows());
        }
        assertThat(temp.resolve("schema-1")).doesNotExist();
    }

    /** The release, 8068de6, saved the snapshot and the journal under {@code format-1-undo}. Never regenerate them. */
    @Test
    void theReleasesHistoryOpensWholeAndGoesOnInFormatTwo() throws IOException {
        Sheet expected = sheet(4, 3);
        for (int action : List.of(UNDO, 7, 0, 0, UNDO, UNDO, REDO)) {
            expected = expected.with(REDUCER.reduce(expected.rows(), action));
        }
        Notes.copy(Path.of("src/test/resources/format-1-undo"), temp);
        assertThat(Saved.load(in("").version(2).migration(1, tree -> tree))).isEqualTo(expected);

        Sheet redone = expected.with(REDUCER.reduce(expected.rows(), REDO));
        try (var saved = new Saved<>(in(""), sheet(0, 0))) {
            assertThat(saved.store.state()).isEqualTo(expected);
            saved.set(redone);
        }
        assertThat(temp.resolve("state.json")).content().contains("\"weirFormat\": 2");
        assertThat(Saved.load(in(""))).isEqualTo(redone);
    }

    @Test
    void aValueMayBeEditedByHandButNotTheRowsThatStepsCountOn() throws IOException {
        new Saved<>(in(""), sheet(3, 1)).close();
        Path snapshot = temp.resolve("state.json");
        String text = Files.readString(snapshot);

        Files.writeString(snapshot, text.replace("\"id\": 2", "\"id\": 22"));
        assertThat(Saved.load(in("")).rows().past().head().get(2).get().id()).isEqualTo(22);

        String moved = text.replace("\"key\": 0", "\"key\": 9");
        Files.writeString(snapshot, moved);
        Notes.assertRefused(temp, in("")::open, "history at /state/rows was edited", "\"steps\" to []");

        Files.writeString(snapshot, moved.replaceFirst("(?s)\"steps\": \\[.*?\n *]", "\"steps\": []"));
        assertThat(Saved.load(in("")).rows().canUndo()).isFalse();
    }

    /** The folder under {@code format-2} was saved by format 2. Never regenerate it. */
    @Test
    void theFixtureOfFormatTwoOpensWholeAsAValueAndAsATree() throws IOException {
        Sheet expected = sheet(3, 3);
        for (int action : List.of(UNDO, 0, 0, UNDO)) {
            expected = expected.with(REDUCER.reduce(expected.rows(), action));
        }
        Notes.copy(Path.of("src/test/resources/format-2"), temp);

        assertThat(Saved.load(in(""))).isEqualTo(expected);
        assertThat(Saved.load(in("").version(2).migration(1, tree -> tree))).isEqualTo(expected);

        Files.writeString(temp.resolve("state.json"), "\r\n", StandardOpenOption.APPEND);
        assertThat(Saved.load(in(""))).isEqualTo(expected);
    }
}
