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

    private Object[] column(Leaf<?, ?> leaf) {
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
        Cursor<?, ?> leaves = tree.at(0);
        return new Iterator<>() {
            private Object[] elements = column(leaves.leaf);
            private int next;

            @Override
            public boolean hasNext() {
                if (next < elements.length) {
                    return true;
                }
                if (!leaves.nextLeaf()) {
                    return false;
                }
                elements = column(leaves.leaf);
                next = 0;
                return true;
            }

            @Override
            public E next() {
                if (!hasNext()) {
                    throw new NoSuchElementException();
                }
                return Erased.cast(elements[next++]);
            }

            @Override
            public void forEachRemaining(Consumer<? super E> action) {
                while (hasNext()) {
                    Object[] current = elements;
                    int from = next;
                    next = current.length;
                    for (int i = from; i < current.length; i++) {
                        action.accept(Erased.<E>cast(current[i]));
                    }
                }
            }
        };
    }

    @Override
    public void forEach(Consumer<? super E> action) {
        iterator().forEachRemaining(action);
    }

    @Override
    public Object[] toArray() {
        Object[] all = new Object[tree.size];
        Cursor<?, ?> leaves = tree.at(0);
        for (int filled = 0; filled < all.length; leaves.nextLeaf()) {
            System.arraycopy(column(leaves.leaf), 0, all, filled, leaves.leaf.size);
            filled += leaves.leaf.size;
        }
        return all;
    }

    @Override
    public Spliterator<E> spliterator() {
        return Spliterators.spliterator(this, Spliterator.ORDERED | Spliterator.IMMUTABLE | Spliterator.NONNULL);
    }
}
