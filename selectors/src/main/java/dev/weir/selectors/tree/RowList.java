package dev.weir.selectors.tree;

import dev.weir.selectors.support.Erased;
import java.util.AbstractList;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;

/** The keys or the values of a tree, as an immutable list. */
public final class RowList<E> extends AbstractList<E> {
    private final RowTree<?, ?> tree;
    private final boolean ofKeys;

    private RowList(RowTree<?, ?> tree, boolean ofKeys) {
        this.tree = tree;
        this.ofKeys = ofKeys;
    }

    public static <K> RowList<K> keysOf(RowTree<K, ?> tree) {
        return new RowList<>(tree, true);
    }

    public static <V> RowList<V> valuesOf(RowTree<?, V> tree) {
        return new RowList<>(tree, false);
    }

    public RowTree<?, ?> tree() {
        return tree;
    }

    public boolean showsKeys() {
        return ofKeys;
    }

    private static Object[] column(Leaf<?, ?> leaf, boolean ofKeys) {
        return ofKeys ? leaf.keys : leaf.values;
    }

    @Override
    public E get(int index) {
        Cursor<?, ?> row = tree.at(Objects.checkIndex(index, tree.size));
        return Erased.cast(ofKeys ? row.key() : row.value());
    }

    @Override
    public int size() {
        return tree.size;
    }

    @Override
    public Iterator<E> iterator() {
        return new Elements<>(tree.at(0), ofKeys, tree.size);
    }

    /** It is small and never leaves the loop that uses it, so that the compiler keeps its fields in registers. */
    private static final class Elements<E> implements Iterator<E> {
        private final Cursor<?, ?> leaves;
        private final boolean ofKeys;
        private Object[] elements;
        private int next;
        private int left;

        Elements(Cursor<?, ?> leaves, boolean ofKeys, int size) {
            this.leaves = leaves;
            this.ofKeys = ofKeys;
            this.elements = column(leaves.leaf, ofKeys);
            this.left = size;
        }

        @Override
        public boolean hasNext() {
            return left > 0;
        }

        @Override
        public E next() {
            if (next == elements.length) {
                elements = nextColumn(leaves, ofKeys);
                next = 0;
            }
            left--;
            return Erased.cast(elements[next++]);
        }
    }

    private static Object[] nextColumn(Cursor<?, ?> leaves, boolean ofKeys) {
        if (!leaves.nextLeaf()) {
            throw new NoSuchElementException();
        }
        return column(leaves.leaf, ofKeys);
    }

    @Override
    public void forEach(Consumer<? super E> action) {
        tree.forEachLeaf(leaf -> {
            for (Object element : column(leaf, ofKeys)) {
                action.accept(Erased.<E>cast(element));
            }
        });
    }

    @Override
    public Object[] toArray() {
        Object[] all = new Object[tree.size];
        Cursor<?, ?> leaves = tree.at(0);
        for (int filled = 0; filled < all.length; leaves.nextLeaf()) {
            System.arraycopy(column(leaves.leaf, ofKeys), 0, all, filled, leaves.leaf.size);
            filled += leaves.leaf.size;
        }
        return all;
    }

    @Override
    public Spliterator<E> spliterator() {
        return Spliterators.spliterator(this, Spliterator.ORDERED | Spliterator.IMMUTABLE | Spliterator.NONNULL);
    }
}
