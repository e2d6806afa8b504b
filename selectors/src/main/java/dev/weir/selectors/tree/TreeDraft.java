package dev.weir.selectors.tree;

import dev.weir.selectors.support.Erased;
import org.jspecify.annotations.Nullable;

/** Updates and removes a tree's rows in any order, and copies each leaf once. It stands on one row at a time. */
public final class TreeDraft<K, V> {
    private final Copy<K, V> root;
    private Copy<K, V> current;
    private Leaf<K, V> leaf = Erased.cast(Leaf.EMPTY);
    private int slot;

    /** A node that was visited, with what has become of it. */
    private static final class Copy<K, V> {
        final RowTree<K, V> node;
        final @Nullable Copy<K, V>[] children;
        Object[] values;
        long removed;

        Copy(RowTree<K, V> node) {
            this.node = node;
            children = Erased.cast(new Copy<?, ?>[node.height == 0 ? 0 : node.width()]);
            values = node instanceof Leaf<K, V> rows ? rows.values : Leaf.EMPTY.values;
        }

        RowTree<K, V> finish() {
            if (!(node instanceof Branch<K, V> branch)) {
                return ((Leaf<K, V>) node).keeping(~removed & (-1L >>> -node.size), values);
            }
            RowTree<K, V>[] next = branch.children.clone();
            for (int i = 0; i < next.length; i++) {
                Copy<K, V> child = children[i];
                if (child != null) {
                    next[i] = child.finish();
                }
            }
            return branch.with(next);
        }
    }

    public TreeDraft(RowTree<K, V> tree) {
        root = new Copy<>(tree);
        current = root;
    }

    /** Goes to the row at this position, which must exist. Tells whether it follows the row before, or starts a leaf. */
    public boolean moveTo(long position) {
        Copy<K, V> before = current;
        int next = slot + 1;
        current = root;
        while (current.node instanceof Branch<K, V> branch) {
            int index = branch.childFor(position);
            Copy<K, V> child = current.children[index];
            if (child == null) {
                child = new Copy<>(branch.children[index]);
                current.children[index] = child;
            }
            current = child;
        }
        leaf = (Leaf<K, V>) current.node;
        slot = leaf.slotOf(position);
        return slot == (current == before ? next : 0);
    }

    /** Goes to the next row of the leaf if that has this key. */
    public boolean moveOnTo(K key) {
        boolean found = slot + 1 < leaf.size && leaf.hasKey(slot + 1, key);
        slot += found ? 1 : 0;
        return found;
    }

    public long position() {
        return leaf.positions[slot];
    }

    public K key() {
        return leaf.key(slot);
    }

    /** Null if the row was removed. */
    public @Nullable V value() {
        return (current.removed >>> slot & 1) == 0 ? Erased.<V>cast(current.values[slot]) : null;
    }

    public void set(V value) {
        if (current.values == leaf.values) {
            current.values = leaf.values.clone();
        }
        current.values[slot] = value;
    }

    public void remove() {
        current.removed |= 1L << slot;
    }

    public RowTree<K, V> finish() {
        return root.node.size == 0 ? root.node : root.finish().asRoot();
    }
}
