package dev.weir.selectors.tree;

import dev.weir.selectors.support.Erased;
import org.jspecify.annotations.Nullable;

/** Reads a tree's rows in order, from some rank on. */
public final class Cursor<K, V> {
    private final RowTree<K, V> tree;
    private @Nullable Branch<K, V> parent;
    private int child;

    Leaf<K, V> leaf = Erased.cast(Leaf.EMPTY);
    private int leafStart;
    private int slot;

    Cursor(RowTree<K, V> tree, int rank) {
        this.tree = tree;
        descendTo(rank);
    }

    /** Tells whether the cursor stands on a row, and not past the end. */
    public boolean isOnRow() {
        return slot < leaf.size;
    }

    public int rank() {
        return leafStart + slot;
    }

    public long position() {
        return leaf.positions[slot];
    }

    public K key() {
        return leaf.key(slot);
    }

    public V value() {
        return leaf.value(slot);
    }

    public void advance() {
        if (++slot == leaf.size) {
            nextLeaf();
        }
    }

    /** Goes on to a later row, which must exist. */
    public void advanceTo(int rank) {
        while (rank >= leafStart + leaf.size) {
            nextLeaf();
        }
        slot = rank - leafStart;
    }

    /** Goes to the start of the next leaf, and tells whether there is one. */
    boolean nextLeaf() {
        int rank = leafStart + leaf.size;
        if (rank == tree.size) {
            return false;
        }
        if (parent != null && ++child < parent.width()) {
            leaf = (Leaf<K, V>) parent.children[child];
            leafStart = rank;
            slot = 0;
        } else {
            descendTo(rank);
            if (parent != null) {
                parent.readAhead();
            }
        }
        return true;
    }

    private void descendTo(int rank) {
        RowTree<K, V> node = tree;
        slot = rank;
        while (node instanceof Branch<K, V> branch) {
            parent = branch;
            child = branch.childAt(slot);
            slot -= branch.startOf(child);
            node = branch.children[child];
        }
        leaf = (Leaf<K, V>) node;
        leafStart = rank - slot;
    }
}
