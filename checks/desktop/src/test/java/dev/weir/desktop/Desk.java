package dev.weir.desktop;

import static dev.weir.selectors.Selectors.selectEntities;

import dev.weir.selectors.Entities;
import dev.weir.selectors.SortedSelector;
import dev.weir.store.Lens;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The state behind the tests' window. */
record Desk(
        String text,
        boolean checked,
        String choice,
        int presses,
        Entities<Integer, Row> rows,
        int minimum,
        boolean descending,
        Set<Integer> selected) {

    record Row(int id, int rank, String name) {}

    /** An action. Only the text has one of its own, which the tests' reducers treat in several ways. */
    interface Change extends UnaryOperator<Desk> {}

    record Typed(String text) implements Change {
        @Override
        public Desk apply(Desk desk) {
            return TEXT.set(desk, text);
        }
    }

    static final Lens<Desk, String> TEXT = Lens.of(Desk::text);
    static final Lens<Desk, Entities<Integer, Row>> ROWS = Lens.of(Desk::rows);
    static final List<String> CHOICES = List.of("red", "green", "blue");
    static final SortedSelector<Desk, Row> SORTED = selectEntities(Desk::rows)
            .filter(Desk::minimum, (row, minimum) -> row.rank() >= minimum)
            .sortedBy(
                    Desk::descending,
                    descending -> Comparator.comparingInt(row -> descending ? -row.rank() : row.rank()));

    /** A row's rank starts as ten times its key. */
    static Desk of(int count) {
        List<Row> rows = IntStream.range(0, count)
                .mapToObj(id -> new Row(id, 10 * id, "row " + id))
                .toList();
        return new Desk("", false, null, 0, Entities.of(rows, Row::id), 0, false, Set.of());
    }

    static <T> Change set(Lens.Accessor<Desk, T> component, T value) {
        return desk -> Lens.of(component).set(desk, value);
    }

    static Change rename(int id, String name) {
        return edit(id, row -> new Row(id, row.rank(), name));
    }

    static Change rank(int id, int rank) {
        return edit(id, row -> new Row(id, rank, row.name()));
    }

    static Change remove(int id) {
        return desk -> ROWS.update(desk, rows -> rows.remove(id));
    }

    static Change press() {
        return desk -> Lens.of(Desk::presses).update(desk, count -> count + 1);
    }

    private static Change edit(int id, UnaryOperator<Row> change) {
        return desk -> ROWS.update(desk, rows -> rows.update(id, change));
    }

    Desk choosing(String item) {
        return new Desk(text, checked, item, presses, rows, minimum, descending, selected);
    }
}
