package dev.weir.selectors.tree;

import dev.weir.selectors.support.Erased;
import java.util.Comparator;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An immutable B+ tree of rows, each of which is a position, a key and a value. No two rows share a position. A table's
 * tree is in the order of the positions, which the methods that search by position rely on. The tree of {@link
 * SortedRows} is in the order of the values.
 *
 * <p>Invariants: all leaves are equally deep, no node is wider than {@link #MAX_WIDTH}, and none but the root is
 * narrower than {@link #MIN_WIDTH}. The package-private edits may return a node that is too wide or too narrow, which
 * its parent then splits or merges. An edit that changes nothing returns the same node, so versions share what they
 * have in common, and {@link Diff} can skip it.
 */
public abstract sealed class RowTree<K, V> permits Leaf, Branch {
    static final int MAX_WIDTH = 32;
    static final int MIN_WIDTH = MAX_WIDTH / 4;

    /** No position is further from zero, so that the difference of two never overflows. */
    public static final long MAX_POSITION = 1L << 61;

    static final int GAP_BITS = 30;

    /** The distance between rows that are added at either end of a table. */
    public static final long GAP = 1L << GAP_BITS;

    final int size;
    final int height;

    RowTree(int size, int height) {
        this.size = size;
        this.height = height;
    }

    public static <K, V> RowTree<K, V> empty() {
        return Erased.cast(Leaf.EMPTY);
    }

    public final int size() {
        return size;
    }

    /** The value at this position, if there is a row. */
    public final @Nullable V find(long position) {
        Leaf<K, V> leaf = leafFor(position);
        int slot = leaf.slotOf(position);
        return slot < 0 ? null : leaf.value(slot);
    }

    /** The value at this position, if there is a row and it has this key. */
    public final @Nullable V find(long position, K key) {
        Leaf<K, V> leaf = leafFor(position);
        int slot = leaf.slotOf(position);
        return slot < 0 || !leaf.hasKey(slot, key) ? null : leaf.value(slot);
    }

    private Leaf<K, V> leafFor(long position) {
        RowTree<K, V> node = this;
        while (node instanceof Branch<K, V> branch) {
            node = branch.children[branch.childFor(position)];
        }
        return (Leaf<K, V>) node;
    }

    /** The number of rows that stand before this position. */
    public abstract int rankOf(long position);

    /** The number of rows that sort before this one, by their values and then by their positions. */
    public abstract int rankOf(long position, V value, Comparator<? super V> order);

    /** A cursor on the row of this rank, or past the end if the rank is the size. */
    public final Cursor<K, V> at(int rank) {
        return new Cursor<>(this, rank);
    }

    public abstract long firstPosition();

    public abstract long lastPosition();

    /**
     * Puts the row at its position, or with a null value removes the row that stands there. A row that stands there keeps
     * its key, so to replace it by another, remove it first.
     */
    public final RowTree<K, V> edit(long position, K key, @Nullable V value) {
        return edited(position, key, value).asRoot();
    }

    /** Makes many {@linkplain #edit(long, Object, Object) edits}, which are in order, and copies each node once. */
    public final RowTree<K, V> edit(RowBuffer<K, V> edits) {
        return edits.size == 0 ? this : edited(edits, 0, edits.size).asRoot();
    }

    /** Copies the rows out, in order. */
    public final RowBuffer<K, V> toBuffer() {
        RowBuffer<K, V> rows = new RowBuffer<>(size);
        forEachLeaf(rows::addAll);
        return rows;
    }

    /** Copies the positions out, in order. */
    public final long[] positions() {
        long[] positions = new long[size];
        int[] filled = {0};
        forEachLeaf(leaf -> {
            System.arraycopy(leaf.positions, 0, positions, filled[0], leaf.size);
            filled[0] += leaf.size;
        });
        return positions;
    }

    /** Tells whether both have equal keys and the same values in the same order, whatever their positions. */
    public final boolean sameRows(RowTree<K, V> other, BiPredicate<? super V, ? super V> sameValue) {
        return size == other.size && sameRows(this, 0, other, 0, sameValue);
    }

    /** Compares the ranks that both nodes cover. A node's start is the rank of its first row. */
    private static <K, V> boolean sameRows(
            RowTree<K, V> one, int start, RowTree<K, V> other, int otherStart, BiPredicate<? super V, ? super V> same) {
        int from = Math.max(start, otherStart);
        int to = Math.min(start + one.size, otherStart + other.size);
        if (one == other && start == otherStart) {
            return true;
        }
        if (one.height < other.height) {
            return sameRows(other, otherStart, one, start, same);
        }
        if (one instanceof Branch<K, V> branch) {
            for (int i = branch.childAt(from - start); i < branch.width() && start + branch.startOf(i) < to; i++) {
                if (!sameRows(branch.children[i], start + branch.startOf(i), other, otherStart, same)) {
                    return false;
                }
            }
            return true;
        }
        Leaf<K, V> left = (Leaf<K, V>) one;
        Leaf<K, V> right = (Leaf<K, V>) other;
        for (int rank = from; rank < to; rank++) {
            if (!left.hasKey(rank - start, right.key(rank - otherStart))
                    || !same.test(left.value(rank - start), right.value(rank - otherStart))) {
                return false;
            }
        }
        return true;
    }

    final RowTree<K, V> asRoot() {
        RowTree<K, V> root = this;
        while (root.isTooWide()) {
            root = Branch.regrouped(Erased.cast(new RowTree<?, ?>[] {root}), root.height + 1);
        }
        while (root instanceof Branch<K, V> branch && branch.width() == 1) {
            root = branch.children[0];
        }
        return root.size == 0 ? empty() : root;
    }

    final boolean isTooWide() {
        return width() > MAX_WIDTH;
    }

    final boolean isTooNarrow() {
        return width() < MIN_WIDTH;
    }

    /** The number of rows in a leaf, or of children in a branch. */
    abstract int width();

    abstract Leaf<K, V> firstLeaf();

    abstract void forEachLeaf(Consumer<Leaf<K, V>> action);

    abstract RowTree<K, V> edited(long position, K key, @Nullable V value);

    abstract RowTree<K, V> edited(RowBuffer<K, V> edits, int from, int to);

    abstract RowTree<K, V> inserted(int rank, long position, K key, V value);

    abstract RowTree<K, V> removed(int rank);

    /** The rows or children from one index to another. */
    abstract RowTree<K, V> slice(int from, int to);

    /** Joins a node of the same height to the end of this one. */
    abstract RowTree<K, V> concat(RowTree<K, V> next);

    /** The index of the last position that is at most the sought one, or 0. It has no branch to mispredict. */
    static int floor(long[] positions, long sought) {
        int index = 0;
        for (int left = positions.length; left > 1; ) {
            int half = left >>> 1;
            index += half & (int) ~((sought - positions[index + half]) >> 63);
            left -= half;
        }
        return index;
    }
}
