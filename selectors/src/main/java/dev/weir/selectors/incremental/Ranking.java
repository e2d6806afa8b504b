package dev.weir.selectors.incremental;

import dev.weir.selectors.derive.Definition;
import dev.weir.selectors.entities.Delta;
import dev.weir.selectors.entities.RankedTree;
import dev.weir.selectors.entities.Row;
import dev.weir.selectors.entities.Table;
import dev.weir.selectors.entities.TreeList;
import dev.weir.selectors.equality.StandardEquality;
import dev.weir.selectors.support.Require;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Rows in sorted order. As a list it shows their values; it keeps the rows and the order for the next step. */
final class Ranking<K, V> extends TreeList<Row<K, V>, V> {
    /** Past this share of the rows, sorting afresh is cheaper than moving each changed one. */
    private static final int ROWS_PER_MOVED_ROW = 4;

    private final Comparator<Row<K, V>> order;

    private Ranking(RankedTree<Row<K, V>> rows, Comparator<Row<K, V>> order) {
        super(rows, Row::value);
        this.order = order;
    }

    static <K, V> Definition define(List<?> inputs, Function<@Nullable Object, Comparator<? super V>> orderOf) {
        Ranking<K, V> empty = new Ranking<>(RankedTree.empty(), Comparator.comparingLong(Row::position));
        return Transition.<K, V, Ranking<K, V>>define(inputs, empty, transition -> {
            if (!transition.argumentChanged()) {
                return transition.result().advance(transition.deltas(), transition.after());
            }
            Comparator<? super V> byValue =
                    Require.notNull(orderOf.apply(transition.argument()), "sortedBy", "the comparator");
            return sort(transition.after(), (a, b) -> {
                int side = a == b ? 0 : byValue.compare(a.value(), b.value());
                return side != 0 ? side : Long.compare(a.position(), b.position());
            });
        });
    }

    private static <K, V> Ranking<K, V> sort(Table<K, V> table, Comparator<Row<K, V>> order) {
        List<Row<K, V>> rows = new ArrayList<>(table.size());
        table.unorderedRows().forEach(rows::add);
        rows.sort(order);
        return new Ranking<>(RankedTree.ofSorted(rows), order);
    }

    private Ranking<K, V> advance(List<Delta<K, V>> deltas, Table<K, V> table) {
        if (deltas.isEmpty()) {
            return this;
        }
        if (deltas.size() > 1 && deltas.size() > table.size() / ROWS_PER_MOVED_ROW) {
            return sort(table, order);
        }
        RankedTree<Row<K, V>> rows = tree();
        for (Delta<K, V> delta : deltas) {
            if (delta.before() != null) {
                rows = rows.remove(delta.before(), order);
            }
        }
        for (Delta<K, V> delta : deltas) {
            if (delta.after() != null) {
                rows = rows.add(delta.after(), order);
            }
        }
        // An old row is not found again if the comparator has changed its mind about it.
        return rows.size() == table.size() ? new Ranking<>(rows, order) : sort(table, order);
    }

    /** The rows of a window, or {@code previous} if it has the same ones. */
    List<V> window(int offset, int count, @Nullable List<V> previous) {
        int length = Math.max(0, Math.min(count, size() - offset));
        if (previous != null && previous.size() == length && shows(offset, previous)) {
            return previous;
        }
        List<V> window = new ArrayList<>(length);
        for (Iterator<Row<K, V>> rows = tree().iteratorFrom(offset); window.size() < length; ) {
            window.add(rows.next().value());
        }
        return List.copyOf(window);
    }

    private boolean shows(int offset, List<V> window) {
        Iterator<Row<K, V>> rows = tree().iteratorFrom(offset);
        for (V shown : window) {
            if (!StandardEquality.test(shown, rows.next().value())) {
                return false;
            }
        }
        return true;
    }
}
