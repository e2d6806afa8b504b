package dev.weir.selectors.entities;

import static dev.weir.selectors.entities.KeyIndex.ABSENT;
import static dev.weir.selectors.tree.RowTree.GAP;
import static dev.weir.selectors.tree.RowTree.MAX_POSITION;

import dev.weir.selectors.tree.Cursor;
import dev.weir.selectors.tree.RowBuffer;
import dev.weir.selectors.tree.RowTree;

/**
 * Gives rows their positions, which only sort, and have gaps for later rows.
 *
 * <p>Where a gap is used up, the rows after it are spread out: the fewest, j, that have a range wider than j² to
 * themselves. That is Dietz and Sleator's rule, under which an insertion renumbers O(log n) rows, amortized, wherever
 * insertions fall.
 */
final class Placement {
    private Placement() {}

    /** The position for one more row at the end, or {@link KeyIndex#ABSENT} if rows must be renumbered first. */
    static long after(RowTree<?, ?> tree) {
        long position = tree.size() == 0 ? 0 : tree.lastPosition() + GAP;
        return position <= MAX_POSITION ? position : ABSENT;
    }

    /** The tree with a new row at this rank. */
    static <K, V> RowTree<K, V> insert(RowTree<K, V> tree, int rank, K key, V value) {
        RowBuffer<K, V> stretch = new RowBuffer<>(3);
        Cursor<K, V> row = tree.at(Math.max(0, rank - 1));
        if (rank > 0) {
            stretch.add(row.position(), row.key(), row.value());
            row.advance();
        }
        stretch.add(ABSENT, key, value);
        RowBuffer<K, V> vacated = new RowBuffer<>(0);
        for (; row.isOnRow(); row.advance()) {
            stretch.add(row.position(), row.key(), row.value());
            if (rank == 0 || hasRoom(stretch, 1, stretch.size() - 1, vacated.size() > 0)) {
                break;
            }
            vacated.add(row.position(), row.key(), null);
            stretch.setPosition(stretch.size() - 1, ABSENT);
        }
        if (fill(stretch)) {
            return tree.edit(vacated).edit(stretch);
        }
        return insert(renumbered(tree), rank, key, value);
    }

    /** The tree with these rows at its end. */
    static <K, V> RowTree<K, V> append(RowTree<K, V> tree, RowBuffer<K, V> rows) {
        if (!spread(rows, 0, rows.size(), tree.size() == 0 ? -GAP : tree.lastPosition(), GAP)) {
            return append(renumbered(tree), rows);
        }
        return tree.size() == 0 ? rows.toTree() : tree.edit(rows);
    }

    /** A tree of these rows. Those that have a position are in its order, and keep it if the others fit between them. */
    static <K, V> RowTree<K, V> arrange(RowBuffer<K, V> rows) {
        return fill(rows) ? rows.toTree() : append(RowTree.empty(), rows);
    }

    private static <K, V> RowTree<K, V> renumbered(RowTree<K, V> tree) {
        return append(RowTree.empty(), tree.toBuffer());
    }

    /** Places the rows that have no position. It fails at either end of all positions, after some two billion rows. */
    private static boolean fill(RowBuffer<?, ?> rows) {
        for (int from = 0; from < rows.size(); from++) {
            if (rows.position(from) != ABSENT) {
                continue;
            }
            int to = nextPlaced(rows, from);
            for (boolean widened = false; from > 0 && to < rows.size() && !hasRoom(rows, from, to, widened); ) {
                to = nextPlaced(rows, to + 1);
                widened = true;
            }
            long slots = to - from + 1L;
            long high = to < rows.size() ? rows.position(to) : slots * GAP - GAP;
            long low = from > 0 ? rows.position(from - 1) : high - slots * GAP;
            if (!spread(rows, from, to, low, to < rows.size() ? (high - low) / slots : GAP)) {
                return false;
            }
            from = to;
        }
        return true;
    }

    private static int nextPlaced(RowBuffer<?, ?> rows, int from) {
        int index = from;
        while (index < rows.size() && rows.position(index) == ABSENT) {
            index++;
        }
        return index;
    }

    /** Tells whether the rows of this range fit between their neighbours: at all, or if others must move, amply. */
    private static boolean hasRoom(RowBuffer<?, ?> rows, int from, int to, boolean amply) {
        long slots = to - from + 1L;
        return rows.position(to) - rows.position(from - 1) >= (amply ? slots * slots : slots);
    }

    private static boolean spread(RowBuffer<?, ?> rows, int from, int to, long low, long step) {
        if (low + step < -MAX_POSITION || low + (to - from) * step > MAX_POSITION) {
            return false;
        }
        for (int i = from; i < to; i++) {
            rows.setPosition(i, low + (i - from + 1) * step);
        }
        return true;
    }
}
