package dev.weir.selectors.sorting;

import dev.weir.selectors.tree.Cursor;
import dev.weir.selectors.tree.Finger;
import dev.weir.selectors.tree.IndexSorter;
import dev.weir.selectors.tree.RowBuffer;
import dev.weir.selectors.tree.RowTree;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Carries a head over a large change. The rows that are as they were keep their order without one comparison, and only
 * the others are sorted and merged in.
 */
final class Resort<K, V> {
    /** Lining rows up by a hint costs a lookup for each of its positions, which too few rows do not repay. */
    private static final int HINTS_PER_SORTED_ROW = 32;

    private static final int SAMPLES = 32;

    private final Head<K, V> head;
    private final RowTree<K, V> table;
    private final RowBuffer<K, V> rows;
    private final IndexSorter<V> sorter;

    /** Open addressing, from a position to one more than its index in {@link #rows}. */
    private final int[] slots;

    /** One bit for each position's hash. After a strict search most lookups find nothing, and this says so at once. */
    private final long[] sieve;

    /** Indexes of rows, lined up for sorting. The first {@link #kept} are the head's own, and in order. */
    private final int[] line;

    private final boolean[] isInLine;
    private final int kept;
    private int length;

    private Resort(Head<K, V> head, long[] headPositions, RowTree<K, V> table) {
        this.head = head;
        this.table = table;
        rows = table.toBuffer();
        sorter = IndexSorter.byValue(rows, head.order());
        slots = new int[Integer.highestOneBit(rows.size() + 1) * 4];
        sieve = new long[slots.length / 4];
        line = new int[rows.size()];
        isInLine = new boolean[rows.size()];
        for (int index = 0; index < rows.size(); index++) {
            long position = rows.position(index);
            slots[slotOf(position)] = index + 1;
            sieve[wordOf(position)] |= bitOf(position);
        }
        Cursor<K, V> row = head.tree().at(0);
        for (int rank = 0; rank < headPositions.length; rank++) {
            int index = indexOf(headPositions[rank]);
            if (index >= 0) {
                row.advanceTo(rank);
                if (rows.value(index) == row.value()) {
                    lineUp(index);
                }
            }
        }
        kept = length;
    }

    /** All rows of the table. The hint has positions in the order that their rows are likely to have. */
    static <K, V> Head<K, V> whole(Head<K, V> head, long[] headPositions, RowTree<K, V> table, long[] hint) {
        Resort<K, V> resort = new Resort<>(head, headPositions, table);
        if ((long) (table.size() - resort.kept) * HINTS_PER_SORTED_ROW >= hint.length) {
            resort.lineUpBy(hint);
        }
        for (int index = 0; index < table.size(); index++) {
            resort.lineUp(index);
        }
        return resort.sorted();
    }

    /** What is left of the head, with the new rows that belong into it. */
    static <K, V> Head<K, V> inPart(Head<K, V> head, RowTree<K, V> before, RowTree<K, V> after) {
        // Each new row costs a comparison here, and so it does when the first rows are picked anew.
        int[] arrivals = head.size() == 0 ? null : fewArrivals(before, after);
        if (arrivals == null) {
            return Head.empty(head.order());
        }
        Resort<K, V> resort = new Resort<>(head, head.tree().positions(), after);
        for (int index : arrivals) {
            if (head.size() == before.size() || head.admits(resort.rows.position(index), resort.rows.value(index))) {
                resort.lineUp(index);
            }
        }
        return resort.sorted();
    }

    /** The indexes of the rows that are new or changed, or null if half of them are. */
    private static <K, V> int @Nullable [] fewArrivals(RowTree<K, V> before, RowTree<K, V> after) {
        int[] arrivals = new int[after.size() / 2];
        int count = 0;
        Finger<K, V> old = new Finger<>(before);
        for (Cursor<K, V> row = after.at(0); row.isOnRow(); row.advance()) {
            if (old.find(row.position()) != row.value()) {
                if (count == arrivals.length) {
                    return null;
                }
                arrivals[count++] = row.rank();
            }
        }
        return Arrays.copyOf(arrivals, count);
    }

    private static long hash(long position) {
        return position * 0x9E3779B97F4A7C15L;
    }

    private int wordOf(long position) {
        return (int) (hash(position) >>> 32) & (sieve.length - 1);
    }

    private static long bitOf(long position) {
        return 1L << (hash(position) >>> 58);
    }

    private int slotOf(long position) {
        int slot = (int) (hash(position) >>> Long.numberOfLeadingZeros(slots.length - 1));
        while (slots[slot] != 0 && rows.position(slots[slot] - 1) != position) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }

    /** Negative if no row stands there. */
    private int indexOf(long position) {
        return (sieve[wordOf(position)] & bitOf(position)) == 0 ? -1 : slots[slotOf(position)] - 1;
    }

    private void lineUp(int index) {
        if (index >= 0 && !isInLine[index]) {
            isInLine[index] = true;
            line[length++] = index;
        }
    }

    /** Drops the hint if a sample shows it to be wrong, since rows sort faster from the table's own order. */
    private void lineUpBy(long[] hint) {
        for (long position : hint) {
            lineUp(indexOf(position));
        }
        int stride = (length - kept - 1) / SAMPLES;
        int wrong = 0;
        for (int i = 0; stride > 0 && i < SAMPLES; i++) {
            wrong += sorter.isBefore(line[kept + i * stride], line[kept + i * stride + 1]) ? 0 : 1;
        }
        while (wrong > SAMPLES / 4 && length > kept) {
            isInLine[line[--length]] = false;
        }
    }

    private Head<K, V> sorted() {
        sorter.sort(line, kept, length);
        sorter.merge(line, 0, kept, length);
        return Head.of(table, rows, line, length, head.order());
    }
}
