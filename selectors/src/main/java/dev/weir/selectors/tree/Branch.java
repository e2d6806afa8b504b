package dev.weir.selectors.tree;

import dev.weir.selectors.support.ArrayCopies;
import dev.weir.selectors.support.Erased;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An inner node. It knows where each child starts, by position and by rank, so a search touches no other child. */
final class Branch<K, V> extends RowTree<K, V> {
    final RowTree<K, V>[] children;

    /** The position of each child's first row. */
    final long[] lows;

    /** The number of rows up to the end of each child. */
    final int[] ends;

    private Branch(RowTree<K, V>[] children, long[] lows, int[] ends, int height, int size) {
        super(size, height);
        this.children = children;
        this.lows = lows;
        this.ends = ends;
    }

    /** A branch over children that have fitting widths. */
    static <K, V> Branch<K, V> of(RowTree<K, V>[] children, int height) {
        long[] lows = new long[children.length];
        int[] ends = new int[children.length];
        int end = 0;
        for (int i = 0; i < children.length; i++) {
            lows[i] = children[i].firstPosition();
            end += children[i].size;
            ends[i] = end;
        }
        return new Branch<>(children, lows, ends, height, end);
    }

    /**
     * A branch over nodes of any width. Only a lone child can stay too narrow, and then the branch is too narrow itself,
     * so the child gets a neighbour when the branch does.
     */
    static <K, V> Branch<K, V> regrouped(RowTree<K, V>[] nodes, int height) {
        List<RowTree<K, V>> fitting = new ArrayList<>(nodes.length + 1);
        for (RowTree<K, V> given : nodes) {
            if (given.size == 0) {
                continue;
            }
            RowTree<K, V> node = given;
            while (!fitting.isEmpty()
                    && (node.isTooNarrow() || fitting.get(fitting.size() - 1).isTooNarrow())) {
                node = fitting.remove(fitting.size() - 1).concat(node);
            }
            int width = node.width();
            int pieces = piecesFor(width);
            for (int i = 0; i < pieces; i++) {
                fitting.add(pieces == 1 ? node : node.slice(cut(width, pieces, i), cut(width, pieces, i + 1)));
            }
        }
        return of(Erased.<RowTree<K, V>[]>cast(fitting.toArray(new RowTree<?, ?>[0])), height);
    }

    static int piecesFor(int width) {
        return (width + MAX_WIDTH - 1) / MAX_WIDTH;
    }

    /** Where one of several even pieces starts. */
    static int cut(int width, int pieces, int piece) {
        return (int) ((long) width * piece / pieces);
    }

    /** This branch with other children, of any width. */
    <W> Branch<K, W> with(RowTree<K, W>[] next) {
        long[] nextLows = lows;
        int[] nextEnds = ends;
        int growth = 0;
        boolean changed = false;
        for (int i = 0; i < next.length; i++) {
            RowTree<K, W> child = next[i];
            if (child != (Object) children[i]) {
                if (child.isTooNarrow() || child.isTooWide()) {
                    return regrouped(next, height);
                }
                changed = true;
                growth += child.size - (ends[i] - startOf(i));
                if (child.firstPosition() != lows[i]) {
                    nextLows = nextLows == lows ? lows.clone() : nextLows;
                    nextLows[i] = child.firstPosition();
                }
            }
            if (growth != 0) {
                nextEnds = nextEnds == ends ? ends.clone() : nextEnds;
                nextEnds[i] += growth;
            }
        }
        return changed ? new Branch<>(next, nextLows, nextEnds, height, size + growth) : Erased.cast(this);
    }

    /** The same for one child, which every single edit does on every level. */
    private Branch<K, V> with(int index, RowTree<K, V> child) {
        RowTree<K, V> old = children[index];
        if (child == old) {
            return this;
        }
        RowTree<K, V>[] next = children.clone();
        next[index] = child;
        if (child.isTooNarrow() || child.isTooWide() || child.firstPosition() != lows[index]) {
            return with(next);
        }
        int growth = child.size - old.size;
        if (growth == 0) {
            return new Branch<>(next, lows, ends, height, size);
        }
        int[] nextEnds = ends.clone();
        for (int i = index; i < nextEnds.length; i++) {
            nextEnds[i] += growth;
        }
        return new Branch<>(next, lows, nextEnds, height, size + growth);
    }

    /** Touches every leaf below in one short loop, so that the processor fetches them together. */
    void readAhead() {
        for (RowTree<K, V> child : children) {
            if (child instanceof Leaf<K, V> leaf && leaf.values.length != leaf.size) {
                throw new AssertionError("A leaf's arrays are full.");
            }
        }
    }

    /** A child of a branch of the lowest level. */
    Leaf<K, V> leaf(int index) {
        return (Leaf<K, V>) children[index];
    }

    int childFor(long position) {
        return floor(lows, position);
    }

    /** The child that holds the row of this rank, or the last one. */
    int childAt(int rank) {
        int index = 0;
        for (int left = ends.length; left > 1; ) {
            int half = left >>> 1;
            index += half & ~((rank - ends[index + half - 1]) >> 31);
            left -= half;
        }
        return index;
    }

    int startOf(int child) {
        return child == 0 ? 0 : ends[child - 1];
    }

    @Override
    public int rankOf(long position) {
        int child = childFor(position);
        return startOf(child) + children[child].rankOf(position);
    }

    @Override
    public int rankOf(long position, V value, Comparator<? super V> order) {
        int low = 0;
        for (int high = children.length - 1; low < high; ) {
            int middle = (low + high + 1) >>> 1;
            if (children[middle].firstLeaf().sortsBefore(0, position, value, order)) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return startOf(low) + children[low].rankOf(position, value, order);
    }

    @Override
    public long firstPosition() {
        return lows[0];
    }

    @Override
    public long lastPosition() {
        return children[children.length - 1].lastPosition();
    }

    @Override
    int width() {
        return children.length;
    }

    @Override
    Leaf<K, V> firstLeaf() {
        return children[0].firstLeaf();
    }

    @Override
    void forEachLeaf(Consumer<Leaf<K, V>> action) {
        for (RowTree<K, V> child : children) {
            child.forEachLeaf(action);
        }
    }

    @Override
    Branch<K, V> edited(long position, K key, @Nullable V value) {
        int child = childFor(position);
        return with(child, children[child].edited(position, key, value));
    }

    @Override
    Branch<K, V> edited(RowBuffer<K, V> edits, int from, int to) {
        if (to - from == 1) {
            return edited(edits.positions[from], edits.key(from), edits.valueOrNull(from));
        }
        RowTree<K, V>[] next = children.clone();
        for (int start = from; start < to; ) {
            int child = childFor(edits.positions[start]);
            int end = start + 1;
            while (end < to && (child == lows.length - 1 || edits.positions[end] < lows[child + 1])) {
                end++;
            }
            next[child] = children[child].edited(edits, start, end);
            start = end;
        }
        return with(next);
    }

    @Override
    Branch<K, V> inserted(int rank, long position, K key, V value) {
        int child = childAt(rank);
        return with(child, children[child].inserted(rank - startOf(child), position, key, value));
    }

    @Override
    Branch<K, V> removed(int rank) {
        int child = childAt(rank);
        return with(child, children[child].removed(rank - startOf(child)));
    }

    @Override
    Branch<K, V> slice(int from, int to) {
        return of(Arrays.copyOfRange(children, from, to), height);
    }

    @Override
    Branch<K, V> concat(RowTree<K, V> next) {
        return regrouped(ArrayCopies.concat(children, ((Branch<K, V>) next).children), height);
    }
}
