package dev.weir.selectors.sorting;

import dev.weir.selectors.tree.Cursor;
import dev.weir.selectors.tree.Delta;
import dev.weir.selectors.tree.IndexSorter;
import dev.weir.selectors.tree.RowBuffer;
import dev.weir.selectors.tree.RowTree;
import dev.weir.selectors.tree.SortedRows;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The first rows of a table in sorted order. Every other row of the table sorts after them.
 *
 * <p>Edits can use a head up, and finding the next rows takes a pass over the table. Each pass finds twice as many as the
 * one before, so all passes together cost about what one whole sort does.
 *
 * @param members the same rows in the table's order
 * @param reach how many rows the last pass found
 */
@SuppressWarnings("ReferenceEquality") // What has not changed is the same instance.
record Head<K, V>(SortedRows<K, V> sorted, RowTree<K, V> members, int reach) {
    private static final int MIN_REACH = 1_024;

    /** Picking out more than one row in this many saves too little. */
    private static final int ROWS_PER_PICKED_ROW = 4;

    static final int SORTED_AT_ONCE = MIN_REACH * ROWS_PER_PICKED_ROW;

    static <K, V> Head<K, V> empty(Comparator<? super V> order) {
        return new Head<>(new SortedRows<K, V>(RowTree.empty(), order), RowTree.empty(), 0);
    }

    /** The head of the table's rows whose indexes fill the start of the array, in sorted order. */
    static <K, V> Head<K, V> of(
            RowTree<K, V> table, RowBuffer<K, V> rows, int[] indexes, int count, Comparator<? super V> order) {
        SortedRows<K, V> sorted = new SortedRows<>(rows.toTree(indexes, 0, count), order);
        if (count == table.size()) {
            return new Head<>(sorted, table, 0);
        }
        int[] byPosition = Arrays.copyOf(indexes, count);
        Arrays.sort(byPosition);
        return new Head<>(sorted, rows.toTree(byPosition, 0, count), count);
    }

    RowTree<K, V> tree() {
        return sorted.tree();
    }

    Comparator<? super V> order() {
        return sorted.order();
    }

    int size() {
        return members.size();
    }

    /** A head of at least this many rows, with plenty to spare. */
    Head<K, V> extended(RowTree<K, V> table, int needed) {
        long wanted = Math.max(MIN_REACH, 2L * Math.max(needed, reach));
        int count = wanted * ROWS_PER_PICKED_ROW >= table.size() ? table.size() : (int) wanted;
        RowBuffer<K, V> rows = table.toBuffer();
        return of(table, rows, IndexSorter.byValue(rows, order()).least(count, rows.size()), count, order());
    }

    /** Null if an old row is not found again, because the comparator has changed its mind about it. */
    @Nullable
    Head<K, V> follow(RowTree<K, V> before, RowTree<K, V> after, List<Delta<K, V>> deltas) {
        boolean whole = size() == before.size();
        SortedRows<K, V> edited = sorted;
        RowTree<K, V> left = members;
        for (Delta<K, V> delta : deltas) {
            V row = delta.before();
            if (row != null && (whole || members.find(delta.position()) != null)) {
                edited = edited.without(delta.position(), row);
                if (edited == null) {
                    return null;
                }
                left = whole ? left : left.edit(delta.position(), delta.key(), null);
            }
        }
        for (Delta<K, V> delta : deltas) {
            V row = delta.after();
            if (row != null && (whole || admits(delta.position(), row))) {
                edited = edited.with(delta.position(), delta.key(), row);
                left = whole ? left : left.edit(delta.position(), delta.key(), row);
            }
        }
        return edited == sorted ? this : new Head<>(edited, whole ? after : left, reach);
    }

    /** Tells whether a row sorts no later than the last one here, and so before all that are not here. */
    boolean admits(long position, V row) {
        if (size() == 0) {
            return false;
        }
        Cursor<K, V> last = tree().at(size() - 1);
        int side = order().compare(row, last.value());
        return side < 0 || (side == 0 && position <= last.position());
    }
}
