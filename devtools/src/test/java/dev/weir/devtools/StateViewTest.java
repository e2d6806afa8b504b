package dev.weir.devtools;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.weir.selectors.Entities;
import dev.weir.store.Lens;
import dev.weir.store.Store;
import dev.weir.store.Undoable;
import io.vavr.collection.HashSet;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.annotation.JsonSerialize;
import tools.jackson.databind.ser.std.ToStringSerializer;

/** How the page finds its way in a state: paths, diffs, pins, searches and copies. */
class StateViewTest {
    record Cell(int row, String column) {}

    record Note(long id, String text, Set<String> labels) {}

    record Pin(int digits) {
        @Override
        public String toString() {
            return "****";
        }
    }

    record Odd(
            @JsonProperty("shown") int renamed,
            @JsonIgnore String ignored,

            @JsonSerialize(contentUsing = ToStringSerializer.class)
            List<Pin> masked,

            Map<LocalDate, List<Integer>> jdk) {}

    record Desk(
            Entities<Cell, Integer> cells,
            Vector<Note> notes,
            Vector<Cell> moves,
            Undoable<Entities<Long, Note>> board,
            Option<Odd> odd) {}

    private static final Lens<Desk, Entities<Cell, Integer>> CELLS = Lens.of(Desk::cells);
    private static final Lens<Desk, Vector<Note>> NOTES = Lens.of(Desk::notes);
    private static final Lens<Desk, Vector<Cell>> MOVES = Lens.of(Desk::moves);

    private final TimeTravel<Desk, Integer> history = TimeTravel.of(Desk.class, Integer.class);
    private final List<UnaryOperator<Desk>> edits = new ArrayList<>();

    @AutoClose
    private final Store<Desk, Integer> store = Store.builder(
                    new Desk(
                            Entities.<Cell, Integer>empty()
                                    .put(new Cell(1, "a/b"), 10)
                                    .put(new Cell(2, "c"), 20),
                            Vector.of(note(7, "first"), note(8, "second"), note(9, "third")),
                            Vector.of(new Cell(1, "x"), new Cell(2, "y"), new Cell(3, "z")),
                            Undoable.of(Entities.of(List.of(note(4217, "old"), note(5, "other")), Note::id)),
                            Option.some(new Odd(
                                    1, "x", List.of(new Pin(1234)), Map.of(LocalDate.of(2000, 1, 31), List.of(1))))),
                    (Desk desk, Integer index) -> edits.get(index).apply(desk))
            .plugin(history)
            .build();

    private final Tab tab = new Tab(Inspector.start(history).uri());

    private static Note note(long id, String text) {
        return new Note(id, text, HashSet.of("bug"));
    }

    private <T> void edit(Lens<Desk, T> part, UnaryOperator<T> change) {
        edits.add(desk -> part.update(desk, change));
        store.dispatch(edits.size() - 1);
    }

    private void step(Note note) {
        edit(
                Lens.of(Desk::board),
                old -> new Undoable<>(
                        old.past().append(old.present()),
                        old.present().put(note.id, note),
                        Vector.empty(),
                        Option.none()));
    }

    private List<String> hits(String text, boolean all) {
        return tab.get(tab.ofEntry(0, "search?text=" + Tab.encoded(text) + (all ? "&all=yes" : "")))
                .get("hits")
                .valueStream()
                .map(hit -> hit.get("place").asString())
                .toList();
    }

    @Test
    void aHitInARowComesWithThatRow() {
        JsonNode hit = tab.get(tab.ofEntry(0, "search?text=THIR")).at("/hits/0");

        assertThat(hit.at("/row/place").asString()).isEqualTo("/notes/id=9");
        assertThat(hit.at("/row/text").asString()).startsWith("id: 9, ");
        assertThat(tab.get(tab.ofEntry(0, "search?text=4217")).at("/hits/0").has("row"))
                .isFalse();
    }

    @Test
    void aPreviewShowsAListsContent() {
        assertThat(tab.lines(0, "state", "/notes")).startsWith("0 = id: 7, text: \"first\", labels: [\"bug\"]");
    }

    @Test
    void aRowWithARecordForItsKeyIsShownAndFoundByThatKey() {
        String second =
                tab.children(0, "state", "/cells", 0).at("/children/1/path").asString();

        edit(CELLS, cells -> cells.remove(new Cell(1, "a/b")));

        assertThat(tab.lines(0, "state", "/cells"))
                .containsExactly("{row: 1, column: \"a/b\"} = 10", "{row: 2, column: \"c\"} = 20");
        assertThat(tab.children(1, "state", second, 0).get("text").asString()).isEqualTo("20");
        assertThat(tab.diff(1)).containsExactly("cells/{row: 1, column: \"a/b\"}: 10 > ");
    }

    @Test
    void theUsersNamesAndSerializersHold() {
        assertThat(tab.lines(0, "state", "/odd"))
                .containsExactly("shown = 1", "masked = \"****\"", "jdk = 2000-01-31: [1]");
        assertThat(tab.lines(0, "state", "/odd/jdk/2000-01-31")).containsExactly("0 = 1");
    }

    @Test
    void aListsDiffNamesWhatWentAndNotWhatSlidUp() {
        edit(NOTES, notes -> notes.tail().update(1, note(9, "edited")));
        edit(MOVES, moves -> moves.removeAt(1));
        edit(MOVES, moves -> moves.update(1, new Cell(3, "w")));
        edit(MOVES, Vector::reverse);

        assertThat(tab.diff(1))
                .containsExactly(
                        "notes/0: id: 7, text: \"first\", labels: [\"bug\"] > ",
                        "notes/1/text: \"third\" > \"edited\"");
        assertThat(tab.diff(2)).containsExactly("moves/1: row: 2, column: \"y\" > ");
        assertThat(tab.diff(3)).containsExactly("moves/1/column: \"z\" > \"w\"");
        assertThat(tab.diff(4)).singleElement().asString().startsWith("moves/(order)");
    }

    @Test
    void aMovedRowAndASetsElementAreChangesToo() {
        edit(CELLS, cells -> cells.moveToEnd(new Cell(1, "a/b")));
        edit(NOTES, notes -> notes.update(0, new Note(7, "first", HashSet.of("bug", "ui"))));

        assertThat(tab.diff(1)).isNotEmpty().allMatch(change -> change.contains("at position"));
        assertThat(tab.diff(2)).singleElement().asString().matches("notes/0/labels/\\d:  > \"ui\"");
    }

    @Test
    void aTableThatIsLoadedIsOneChangeAndOneThatIsEditedAllOverIsCut() {
        List<Cell> keys =
                IntStream.range(0, 3000).mapToObj(row -> new Cell(row, "q")).toList();

        edit(
                CELLS,
                cells -> cells.putAll(
                        keys.stream().map(key -> io.vavr.Tuple.of(key, 0)).toList()));
        edit(CELLS, cells -> cells.updateAll(keys, old -> 1));

        assertThat(tab.children(1, "diff", "", 0).at("/children/0/after/size").asInt())
                .isEqualTo(3002);
        assertThat(tab.children(2, "diff", "", 2000).toString()).contains("Only the first 2,000");
    }

    @Test
    void anUndoHistoryIsItsStepsAndItsDiffIsTheEdit() {
        step(note(4217, "new"));
        step(note(6, "added"));

        assertThat(tab.diff(1))
                .containsExactly("board/present/4217/text: \"old\" > \"new\"", "board/past: 0 steps > 1 step");
        assertThat(tab.lines(2, "state", "/board/past"))
                .containsExactly(
                        "step 1 = 4217 › text: \"old\" → \"new\"",
                        "step 2 = 6 added: {id: 6, text: \"added\", labels: [\"bug\"]}");
    }

    @Test
    void aPinListsTheActionsThatChangedItsPathAndFollowsAnElementWithAnId() {
        edit(NOTES, notes -> notes.update(1, note(8, "mine")));
        edit(NOTES, Vector::tail);
        edit(NOTES, notes -> notes.update(1, note(9, "a neighbour's")));
        edit(NOTES, notes -> notes.update(0, note(8, "mine")));
        edit(NOTES, Vector::tail);
        String path =
                tab.children(0, "state", "/notes", 0).at("/children/1/path").asString() + "/text";

        assertThat(tab.rows("pin=" + Tab.encoded(path), "pinned")).containsExactly("1 \"mine\"", "5 (removed)");

        history.skip(1);
        assertThat(tab.rows("pin=" + Tab.encoded(path))).containsExactly("4", "5");
    }

    @Test
    void aSearchGoesToAPathOrAKeyAndElseLooksAtNamesAndValues() {
        assertThat(hits("4,217", false)).containsExactly("/board/present/4217");
        assertThat(hits("4217", true)).containsExactly("/board/present/4217");
        assertThat(hits("8", false)).containsExactly("/notes/id=8");
        assertThat(hits("/odd/shown", false)).containsExactly("/odd/shown");
        assertThat(hits("THIR", false)).containsExactly("/notes/id=9/text");
        assertThat(hits("masked", false)).containsExactly("/odd/masked");
        assertThat(hits("1234", false)).isEmpty();
    }

    @Test
    void aCopyIsTheWholeValue() {
        edit(NOTES, notes -> Vector.of(note(Long.MAX_VALUE, "x".repeat(5000))));

        JsonNode copied = Todos.json(tab.text(tab.ofEntry(1, "value?part=state&path=/notes")));

        assertThat(copied.at("/0/id").asLong()).isEqualTo(Long.MAX_VALUE);
        assertThat(tab.text(tab.ofEntry(1, "value?part=state&path=/notes/0/text")))
                .isEqualTo("x".repeat(5000));
    }

    @Test
    void aHeldListStaysAsItWasUntilItsIdsMeanOtherActions() {
        edit(MOVES, Vector::tail);
        String held =
                "held=" + Todos.json(tab.post("hold", "").body()).get("held").asString();

        IntStream.range(0, 1500).forEach(i -> edit(MOVES, Vector::reverse));

        assertThat(tab.rows(held)).containsExactly("0", "1");
        assertThat(tab.get("entry?id=1&" + held).has("gone")).isFalse();
        assertThat(tab.get("entry?id=1").has("gone")).isTrue();
        history.commit();
        assertThat(tab.get("history?count=1&" + held).get("held").asBoolean()).isFalse();
    }
}
