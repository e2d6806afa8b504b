package dev.weir.selectors.entities;

import java.util.AbstractList;
import java.util.Iterator;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Function;

/** An immutable list that reads its elements out of a tree. */
public class TreeList<T, E> extends AbstractList<E> {
    private final RankedTree<T> tree;
    private final Function<T, E> view;

    public TreeList(RankedTree<T> tree, Function<T, E> view) {
        this.tree = tree;
        this.view = view;
    }

    public final RankedTree<T> tree() {
        return tree;
    }

    @Override
    public final E get(int index) {
        return view.apply(tree.get(index));
    }

    @Override
    public final int size() {
        return tree.size();
    }

    @Override
    public final Iterator<E> iterator() {
        Iterator<T> elements = tree.iterator();
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return elements.hasNext();
            }

            @Override
            public E next() {
                return view.apply(elements.next());
            }
        };
    }

    @Override
    public final Spliterator<E> spliterator() {
        return Spliterators.spliterator(this, Spliterator.ORDERED | Spliterator.IMMUTABLE | Spliterator.NONNULL);
    }
}
