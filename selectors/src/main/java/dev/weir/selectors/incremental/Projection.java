package dev.weir.selectors.incremental;

import dev.weir.selectors.derive.Definition;
import dev.weir.selectors.entities.Moves;
import dev.weir.selectors.entities.Table;
import dev.weir.selectors.equality.StandardEquality;
import dev.weir.selectors.tree.Cursor;
import dev.weir.selectors.tree.Delta;
import dev.weir.selectors.tree.Finger;
import dev.weir.selectors.tree.RowBuffer;
import dev.weir.selectors.tree.RowTree;
import dev.weir.selectors.tree.TreeMapping;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One step of filtering or mapping: each row gives one row of the result, in its place, or none. Whether it follows a
 * change or sweeps the whole table, a row that is as it was keeps its result, and costs no call.
 */
final class Projection<K, V, W> implements Supplier<@Nullable W> {
    private final Table<K, V> before;
    private final Table<K, V> after;
    private final DerivedTable<K, W> earlier;
    private final RowFunction<V, W> function;

    private @Nullable Finger<K, W> earlierRows;
    private long earlierPosition;
    private @Nullable Boolean anyDisplaced;

    /** {@code earlier} is the result for {@code before}. */
    Projection(Table<K, V> before, Table<K, V> after, DerivedTable<K, W> earlier, RowFunction<V, W> function) {
        this.before = before;
        this.after = after;
        this.earlier = earlier;
        this.function = function;
    }

    /** The function may depend on the value of a second input. When that changes, no earlier result holds. */
    static <K, V, W> Definition define(
            List<?> inputs, String operation, Function<@Nullable Object, RowFunction<V, W>> functionFor) {
        return new TableIncrement<K, V, DerivedTable<K, W>>(
                        DerivedTable.empty(),
                        update -> new Projection<>(
                                        update.argumentChanged() ? Table.empty() : update.before(),
                                        update.after(),
                                        update.state(),
                                        functionFor.apply(update.argument()))
                                .run(),
                        DerivedTable::shown)
                .over(inputs, operation);
    }

    DerivedTable<K, W> run() {
        List<Delta<K, V>> deltas = before.isEmpty() ? null : TableIncrement.fewDeltas(before, after);
        return deltas == null ? sweep() : follow(deltas);
    }

    DerivedTable<K, W> follow(List<Delta<K, V>> deltas) {
        Moves<K, V> moves = new Moves<>(before, after, deltas);
        RowBuffer<K, W> edits = new RowBuffer<>(deltas.size());
        for (int i = 0; i < deltas.size(); i++) {
            Delta<K, V> delta = deltas.get(i);
            Delta<K, V> origin = moves.origin(i);
            V row = delta.after();
            edits.add(
                    delta.position(),
                    delta.key(),
                    row == null ? null : project(origin.position(), origin.before(), row));
        }
        return earlier.edited(edits, after, moves.any());
    }

    DerivedTable<K, W> sweep() {
        if (before.isEmpty()) {
            return earlier.replaced(
                    TreeMapping.map(after.rows(), (row, at) -> orEarlier(at, row, function.apply(row))), after);
        }
        Finger<K, V> oldRows = new Finger<>(before.rows());
        TreeMapping.Mapper<K, V, W> mapper =
                (row, at) -> orEarlier(at, row, sweepRow(oldRows, at.position(), at.key(), row));
        RowTree<K, W> rows = function.mayDifferForSameRow()
                ? TreeMapping.map(after.rows(), mapper)
                : TreeMapping.remap(before.rows(), earlier.exact().rows(), after.rows(), mapper);
        return earlier.replaced(rows, after);
    }

    private @Nullable W sweepRow(Finger<K, V> oldRows, long position, K key, V row) {
        V old = oldRows.find(position, key);
        if (old != null || !mayHaveMoved()) {
            return project(position, old, row);
        }
        long from = before.positionOf(key);
        return project(from, from == Table.NO_POSITION ? null : before.rows().find(from), row);
    }

    /** A new string or number that equals the earlier one gives way to it, as it does in an edit of the tree. */
    private @Nullable W orEarlier(TreeMapping<K, V, W> at, V row, @Nullable W result) {
        if (result == null || result == row || result instanceof Record) {
            return result;
        }
        earlierPosition = at.position();
        W old = get();
        return StandardEquality.test(old, result) ? old : result;
    }

    /** Spares new rows the lookup of their keys, where it is plain that no old row has another position. */
    private boolean mayHaveMoved() {
        if (anyDisplaced == null) {
            anyDisplaced = !before.sharesIndexWith(after) && hasDisplacedRow();
        }
        return anyDisplaced;
    }

    private boolean hasDisplacedRow() {
        Finger<K, V> rows = new Finger<>(after.rows());
        for (Cursor<K, V> old = before.rows().at(0); old.isOnRow(); old.advance()) {
            if (rows.find(old.position(), old.key()) == null) {
                return true;
            }
        }
        return false;
    }

    private @Nullable W project(long oldPosition, @Nullable V old, V row) {
        earlierPosition = oldPosition;
        return old == null ? function.apply(row) : function.reapply(old, row, this);
    }

    /** What the last step made of the row that is being projected. */
    @Override
    public @Nullable W get() {
        if (earlierRows == null) {
            earlierRows = new Finger<>(earlier.exact().rows());
        }
        return earlierRows.find(earlierPosition);
    }
}
