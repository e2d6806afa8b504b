package dev.weir.selectors.tree;

import dev.weir.selectors.support.Erased;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Rows in growing arrays, on their way into a tree. As a list of edits, a null value stands for a removal. */
public final class RowBuffer<K, V> {
    long[] positions;
    Object[] keys;
    Object[] values;
    int size;

    public RowBuffer(int capacity) {
        positions = new long[capacity];
        keys = new Object[capacity];
        values = new Object[capacity];
    }

    public int size() {
        return size;
    }

    public long position(int index) {
        return positions[index];
    }

    public K key(int index) {
        return Erased.cast(keys[index]);
    }

    public V value(int index) {
        return Erased.cast(values[index]);
    }

    public @Nullable V valueOrNull(int index) {
        return value(index);
    }

    public void setPosition(int index, long position) {
        positions[index] = position;
    }

    public void add(long position, K key, @Nullable V value) {
        if (size == positions.length) {
            int capacity = Math.max(4, 2 * size);
            positions = Arrays.copyOf(positions, capacity);
            keys = Arrays.copyOf(keys, capacity);
            values = Arrays.copyOf(values, capacity);
        }
        positions[size] = position;
        keys[size] = key;
        values[size++] = Erased.cast(value);
    }

    /** Adds an edit, in place of the one before if that is of the same row. */
    public void addEdit(long position, K key, @Nullable V value) {
        if (size > 0 && positions[size - 1] == position && keys[size - 1] == key) {
            size--;
        }
        add(position, key, value);
    }

    /** There must be room. */
    void addAll(Leaf<K, V> leaf) {
        System.arraycopy(leaf.positions, 0, positions, size, leaf.size);
        System.arraycopy(leaf.keys, 0, keys, size, leaf.size);
        System.arraycopy(leaf.values, 0, values, size, leaf.size);
        size += leaf.size;
    }

    /** The leaf's rows whose bits are set, with these values in place of their own. There must be room. */
    void addAll(Leaf<K, ?> leaf, long slots, Object[] replacements) {
        for (long left = slots; left != 0; left &= left - 1) {
            int slot = Long.numberOfTrailingZeros(left);
            positions[size] = leaf.positions[slot];
            keys[size] = leaf.keys[slot];
            values[size++] = replacements[slot];
        }
    }

    /** Hands the arrays, which must be full, over to a leaf. */
    Leaf<K, V> asLeaf() {
        return new Leaf<>(positions, keys, values);
    }

    /** A tree of all rows, in this order. */
    public RowTree<K, V> toTree() {
        return tree(size, this::leaf);
    }

    /** A tree of the rows whose indexes stand in this range of the array, in that order. */
    public RowTree<K, V> toTree(int[] indexes, int from, int to) {
        return tree(to - from, (start, end) -> gather(indexes, from + start, end - start));
    }

    private interface Leaves<K, V> {
        Leaf<K, V> between(int from, int to);
    }

    private static <K, V> RowTree<K, V> tree(int rows, Leaves<K, V> source) {
        if (rows <= RowTree.MAX_WIDTH) {
            return source.between(0, rows).asRoot();
        }
        int count = Branch.piecesFor(rows);
        RowTree<K, V>[] leaves = Erased.cast(new RowTree<?, ?>[count]);
        for (int i = 0; i < count; i++) {
            leaves[i] = source.between(Branch.cut(rows, count, i), Branch.cut(rows, count, i + 1));
        }
        return Branch.of(leaves, 1).asRoot();
    }

    Leaf<K, V> leaf(int from, int to) {
        return new Leaf<>(
                Arrays.copyOfRange(positions, from, to),
                Arrays.copyOfRange(keys, from, to),
                Arrays.copyOfRange(values, from, to));
    }

    private Leaf<K, V> gather(int[] indexes, int from, int count) {
        long[] somePositions = new long[count];
        Object[] someKeys = new Object[count];
        Object[] someValues = new Object[count];
        for (int i = 0; i < count; i++) {
            int index = indexes[from + i];
            somePositions[i] = positions[index];
            someKeys[i] = keys[index];
            someValues[i] = values[index];
        }
        return new Leaf<>(somePositions, someKeys, someValues);
    }
}
