package dev.weir.selectors.tree;

import dev.weir.selectors.support.Erased;
import org.jspecify.annotations.Nullable;

/** Finds rows by position, in any order, and searches from the root only when the position lies in another leaf. */
public final class Finger<K, V> {
    private final RowTree<K, V> tree;
    private Leaf<K, V> leaf = Erased.cast(Leaf.EMPTY);

    // No other leaf has a position from low to high.
    private long low = Long.MAX_VALUE;
    private long high;
    private int slot;

    public Finger(RowTree<K, V> tree) {
        this.tree = tree;
    }

    /** The value at this position, if there is a row. */
    public @Nullable V find(long position) {
        if (position < low || position >= high) {
            descendTo(position);
        }
        slot = leaf.slotOf(position, slot + 1);
        return slot < 0 ? null : leaf.value(slot);
    }

    /** The value at this position, if there is a row and it has this key. */
    public @Nullable V find(long position, K key) {
        V value = find(position);
        return value != null && leaf.hasKey(slot, key) ? value : null;
    }

    /** The key of the row that was just found. */
    public K key() {
        return leaf.key(slot);
    }

    private void descendTo(long position) {
        RowTree<K, V> node = tree;
        low = Long.MIN_VALUE;
        high = Long.MAX_VALUE;
        while (node instanceof Branch<K, V> branch) {
            int child = branch.childFor(position);
            low = child > 0 ? branch.lows[child] : low;
            high = child + 1 < branch.width() ? branch.lows[child + 1] : high;
            node = branch.children[child];
        }
        leaf = (Leaf<K, V>) node;
        slot = -1;
    }
}
