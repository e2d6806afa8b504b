package dev.weir.selectors.tree;

import dev.weir.selectors.support.Erased;
import org.jspecify.annotations.Nullable;

/**
 * One pass that maps and filters a tree, leaf by leaf. The result shares the nodes in which nothing changed.
 *
 * <p>Which of a leaf's rows are kept fits in the bits of a long. So nothing is copied until the fate of all is known,
 * and the loops have few branches that depend on the data.
 */
@SuppressWarnings("ReferenceEquality") // What has not changed is the same instance.
public final class TreeMapping<K, V, W> {
    private final Mapper<K, V, W> mapper;
    private final Cursor<K, V> oldRows;
    private final Cursor<K, W> oldResults;

    // The leaf at hand, its row that is being mapped, and its results so far.
    private Leaf<K, V> leaf = Erased.cast(Leaf.EMPTY);
    private int slot;
    private Object[] results = leaf.values;

    /** Gives a row's new value, or null to leave the row out. */
    public interface Mapper<K, V, W> {
        /** The mapping tells the row's position and key, which most mappers have no need to load. */
        @Nullable
        W map(V value, TreeMapping<K, V, W> mapping);
    }

    private TreeMapping(RowTree<K, V> before, RowTree<K, W> earlier, Mapper<K, V, W> mapper) {
        this.mapper = mapper;
        this.oldRows = before.at(0);
        this.oldResults = earlier.at(0);
    }

    public static <K, V, W> RowTree<K, W> map(RowTree<K, V> rows, Mapper<K, V, W> mapper) {
        return remap(RowTree.empty(), RowTree.empty(), rows, mapper);
    }

    /**
     * Goes on from an earlier mapping, which made {@code earlier} of {@code before}. A row that has the position and the
     * instances that it had there keeps its result, and the mapper is not asked.
     */
    public static <K, V, W> RowTree<K, W> remap(
            RowTree<K, V> before, RowTree<K, W> earlier, RowTree<K, V> rows, Mapper<K, V, W> mapper) {
        return rows.size == 0
                ? RowTree.empty()
                : new TreeMapping<>(before, earlier, mapper).mapped(rows).asRoot();
    }

    public long position() {
        return leaf.positions[slot];
    }

    public K key() {
        return leaf.key(slot);
    }

    private RowTree<K, W> mapped(RowTree<K, V> node) {
        if (!(node instanceof Branch<K, V> branch)) {
            long kept = mapRows((Leaf<K, V>) node);
            return leaf.keeping(kept, results);
        }
        if (branch.height == 1) {
            return mappedLeaves(branch);
        }
        RowTree<K, W>[] next = Erased.cast(new RowTree<?, ?>[branch.width()]);
        for (int i = 0; i < next.length; i++) {
            next[i] = mapped(branch.children[i]);
        }
        return branch.with(next);
    }

    private Branch<K, W> mappedLeaves(Branch<K, V> branch) {
        int width = branch.width();
        long[] kept = new long[width];
        Object[][] values = new Object[width][];
        int rows = 0;
        branch.readAhead();
        for (int i = 0; i < width; i++) {
            kept[i] = mapRows(branch.leaf(i));
            values[i] = results;
            rows += Long.bitCount(kept[i]);
        }
        if (rows < RowTree.MIN_WIDTH * width) {
            // What a strict filter leaves is quicker to gather than to merge pair by pair.
            RowBuffer<K, W> gathered = new RowBuffer<>(rows);
            for (int i = 0; i < width; i++) {
                gathered.addAll(branch.leaf(i), kept[i], values[i]);
            }
            return Branch.regrouped(Erased.cast(new RowTree<?, ?>[] {gathered.asLeaf()}), 1);
        }
        RowTree<K, W>[] next = Erased.cast(new RowTree<?, ?>[width]);
        for (int i = 0; i < width; i++) {
            next[i] = branch.leaf(i).keeping(kept[i], values[i]);
        }
        return branch.with(next);
    }

    /** Returns the slots that are kept, and leaves their values in {@link #results}. */
    private long mapRows(Leaf<K, V> next) {
        leaf = next;
        results = next.values;
        boolean hasOldRows = oldRows.isOnRow();
        long unchanged = hasOldRows ? unchangedSlots() : 0;
        long kept = unchanged == 0 ? 0 : carryOver(unchanged);
        long changed = ~unchanged & ((1L << next.size) - 1);
        if (hasOldRows) {
            // New rows lie wherever they were made. Older ones tend to lie in order, and this would slow those down.
            next.readAhead(changed);
        }
        for (long left = changed; left != 0; left &= left - 1) {
            int at = Long.numberOfTrailingZeros(left);
            slot = at;
            V value = next.value(at);
            W result = mapper.map(value, this);
            if (result != null) {
                kept |= 1L << at;
                if (result != value) {
                    replace(at, result);
                }
            }
        }
        return kept;
    }

    private long unchangedSlots() {
        Leaf<K, V> rows = leaf;
        long unchanged = 0;
        if (oldRows.leaf.keys == rows.keys && oldRows.leaf.positions == rows.positions) {
            Object[] old = oldRows.leaf.values;
            for (int i = 0; i < old.length; i++) {
                unchanged |= (old[i] == rows.values[i] ? 1L : 0L) << i;
            }
            oldRows.nextLeaf();
            return unchanged;
        }
        int at = -1;
        for (long last = rows.lastPosition(); oldRows.isOnRow() && oldRows.position() <= last; oldRows.advance()) {
            at = rows.slotOf(oldRows.position(), at + 1);
            if (at >= 0 && oldRows.key() == rows.keys[at]) {
                unchanged |= (oldRows.value() == rows.values[at] ? 1L : 0L) << at;
            }
        }
        return unchanged;
    }

    /** Gives these slots their earlier results, and returns those that had one. */
    private long carryOver(long slots) {
        Leaf<K, V> rows = leaf;
        long kept = 0;
        int at = -1;
        for (long last = rows.lastPosition();
                oldResults.isOnRow() && oldResults.position() <= last;
                oldResults.advance()) {
            at = rows.slotOf(oldResults.position(), at + 1);
            if (at >= 0) {
                long bit = slots & (1L << at);
                kept |= bit;
                if ((oldResults.value() != rows.values[at] ? bit : 0) != 0) {
                    replace(at, oldResults.value());
                }
            }
        }
        return kept;
    }

    private void replace(int at, W result) {
        if (results == leaf.values) {
            results = results.clone();
        }
        results[at] = result;
    }
}
