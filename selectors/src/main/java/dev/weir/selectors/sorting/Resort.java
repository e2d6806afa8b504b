package dev.weir.selectors.sorting;

import dev.weir.selectors.equality.StandardEquality;
import dev.weir.selectors.tree.Cursor;
import dev.weir.selectors.tree.Finger;
import dev.weir.selectors.tree.IndexSorter;
import dev.weir.selectors.tree.RowBuffer;
import dev.weir.selectors.tree.RowTree;

/**
 * Carries a head over a large change. The rows that are as they were keep their order without one comparison, and only
 * the others are sorted and merged in.
 */
final class Resort<K, V> {
    /** Lining rows up by a hint costs a lookup for each of its positions, which too few rows do not repay. */
    private static final int HINTS_PER_SORTED_ROW = 32;

    private final RowTree<K, V> before;
    private final Head<K, V> head;
    private final RowTree<K, V> after;

    Resort(RowTree<K, V> before, Head<K, V> head, RowTree<K, V> after) {
        this.before = before;
        this.head = head;
        this.after = after;
    }

    /** All rows. The hint has positions in the order that their rows are likely to have. */
    Head<K, V> whole(long[] hint) {
        Rows rows = new Rows(head.members());
        int kept = rows.takeKept();
        if ((long) (after.size() - kept) * HINTS_PER_SORTED_ROW >= hint.length) {
            for (long position : hint) {
                rows.take(rows.indexOf(position));
            }
        }
        for (int index = 0; index < after.size(); index++) {
            rows.take(index);
        }
        return rows.sorted(kept);
    }

    /** What is left of the head, with the new rows that belong into it. */
    Head<K, V> inPart() {
        // Each new row costs a comparison here, and so it does when the first rows are picked anew.
        if (head.size() == 0 || after.size() > 2L * before.size()) {
            return Head.empty(head.order());
        }
        Rows rows = new Rows(before);
        if (rows.changed > after.size() / 2) {
            return Head.empty(head.order());
        }
        int kept = rows.takeKept();
        boolean whole = head.size() == before.size();
        for (int index = 0; index < after.size(); index++) {
            if (!rows.unchanged[index] && (whole || head.admits(rows.all.position(index), rows.all.value(index)))) {
                rows.take(index);
            }
        }
        return rows.sorted(kept);
    }

    /** The later table's rows, and a growing line of their indexes. */
    private final class Rows {
        final RowBuffer<K, V> all = after.toBuffer();
        final boolean[] unchanged = new boolean[after.size()];
        int changed;

        private final boolean[] taken = new boolean[after.size()];
        private final int[] line = new int[after.size()];
        private int length;

        /** Open addressing, from a position to one more than its index. */
        private final int[] slots = new int[Integer.highestOneBit(after.size() + 1) * 4];

        Rows(RowTree<K, V> earlier) {
            Finger<K, V> old = new Finger<>(earlier);
            for (int index = 0; index < all.size(); index++) {
                long position = all.position(index);
                unchanged[index] = StandardEquality.test(old.find(position), all.value(index));
                changed += unchanged[index] ? 0 : 1;
                slots[slotOf(position)] = index + 1;
            }
        }

        private int slotOf(long position) {
            int slot = (int) ((position * 0x9E3779B97F4A7C15L) >>> Long.numberOfLeadingZeros(slots.length - 1));
            while (slots[slot] != 0 && all.position(slots[slot] - 1) != position) {
                slot = (slot + 1) & (slots.length - 1);
            }
            return slot;
        }

        /** Negative if no row stands there. */
        int indexOf(long position) {
            return slots[slotOf(position)] - 1;
        }

        void take(int index) {
            if (index >= 0 && !taken[index]) {
                taken[index] = true;
                line[length++] = index;
            }
        }

        /** Takes the head's unchanged rows in its order, and tells how many there are. */
        int takeKept() {
            for (Cursor<K, V> row = head.tree().at(0); changed < all.size() && row.isOnRow(); row.advance()) {
                int index = indexOf(row.position());
                if (index >= 0 && unchanged[index]) {
                    take(index);
                }
            }
            return length;
        }

        Head<K, V> sorted(int kept) {
            IndexSorter<V> sorter = IndexSorter.byValue(all, head.order());
            sorter.sort(line, kept, length);
            sorter.merge(line, 0, kept, length);
            return Head.of(after, all, line, length, head.order());
        }
    }
}
