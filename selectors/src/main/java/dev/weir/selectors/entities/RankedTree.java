package dev.weir.selectors.entities;

import dev.weir.selectors.support.Erased;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;

/**
 * An immutable, weight-balanced search tree. Vavr's sorted collections cannot find an element by its index, which
 * windows and table widgets need. The caller supplies the order, under which no two elements tie.
 */
public final class RankedTree<T> implements Iterable<T> {
    // Hirai and Yamamoto's pair: the only integers under which one rotation always restores the balance.
    private static final int DELTA = 3;
    private static final int GAMMA = 2;

    private static final RankedTree<Object> EMPTY = new RankedTree<>();

    private final T element;
    private final RankedTree<T> left;
    private final RankedTree<T> right;
    private final int size;

    private RankedTree() {
        element = Erased.cast(null);
        left = this;
        right = this;
        size = 0;
    }

    private RankedTree(RankedTree<T> left, T element, RankedTree<T> right) {
        this.left = left;
        this.element = element;
        this.right = right;
        this.size = left.size + 1 + right.size;
    }

    public static <T> RankedTree<T> empty() {
        return Erased.cast(EMPTY);
    }

    /** Builds a tree in linear time from elements that are in order. */
    public static <T> RankedTree<T> ofSorted(List<T> elements) {
        return build(elements, 0, elements.size());
    }

    private static <T> RankedTree<T> build(List<T> elements, int from, int to) {
        int middle = (from + to) >>> 1;
        return from == to
                ? empty()
                : new RankedTree<>(
                        build(elements, from, middle), elements.get(middle), build(elements, middle + 1, to));
    }

    public int size() {
        return size;
    }

    public T get(int index) {
        int remaining = Objects.checkIndex(index, size);
        RankedTree<T> node = this;
        while (remaining != node.left.size) {
            if (remaining < node.left.size) {
                node = node.left;
            } else {
                remaining -= node.left.size + 1;
                node = node.right;
            }
        }
        return node.element;
    }

    /** The number of elements that come before this one. */
    public int rank(T sought, Comparator<? super T> order) {
        int rank = 0;
        for (RankedTree<T> node = this; node.size > 0; ) {
            if (order.compare(sought, node.element) <= 0) {
                node = node.left;
            } else {
                rank += node.left.size + 1;
                node = node.right;
            }
        }
        return rank;
    }

    public RankedTree<T> add(T added, Comparator<? super T> order) {
        if (size == 0) {
            return new RankedTree<>(this, added, this);
        }
        return order.compare(added, element) < 0
                ? balanced(left.add(added, order), element, right)
                : balanced(left, element, right.add(added, order));
    }

    /** Returns this same tree if the element is not found. */
    public RankedTree<T> remove(T removed, Comparator<? super T> order) {
        if (size == 0) {
            return this;
        }
        int side = order.compare(removed, element);
        if (side < 0) {
            RankedTree<T> smaller = left.remove(removed, order);
            return smaller == left ? this : balanced(smaller, element, right);
        }
        if (side > 0) {
            RankedTree<T> smaller = right.remove(removed, order);
            return smaller == right ? this : balanced(left, element, smaller);
        }
        return right.size == 0 ? left : balanced(left, right.get(0), right.withoutFirst());
    }

    private RankedTree<T> withoutFirst() {
        return left.size == 0 ? right : balanced(left.withoutFirst(), element, right);
    }

    private static <T> RankedTree<T> balanced(RankedTree<T> left, T element, RankedTree<T> right) {
        if (right.weight() > DELTA * left.weight()) {
            RankedTree<T> inner = right.left;
            return inner.weight() < GAMMA * right.right.weight()
                    ? new RankedTree<>(new RankedTree<>(left, element, inner), right.element, right.right)
                    : new RankedTree<>(
                            new RankedTree<>(left, element, inner.left),
                            inner.element,
                            new RankedTree<>(inner.right, right.element, right.right));
        }
        if (left.weight() > DELTA * right.weight()) {
            RankedTree<T> inner = left.right;
            return inner.weight() < GAMMA * left.left.weight()
                    ? new RankedTree<>(left.left, left.element, new RankedTree<>(inner, element, right))
                    : new RankedTree<>(
                            new RankedTree<>(left.left, left.element, inner.left),
                            inner.element,
                            new RankedTree<>(inner.right, element, right));
        }
        return new RankedTree<>(left, element, right);
    }

    private long weight() {
        return size + 1L;
    }

    @Override
    public Iterator<T> iterator() {
        return iteratorFrom(0);
    }

    /** Iterates from this index on, which may lie past the end. */
    public Iterator<T> iteratorFrom(int index) {
        Deque<RankedTree<T>> ahead = new ArrayDeque<>();
        descend(this, index, ahead);
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return !ahead.isEmpty();
            }

            @Override
            public T next() {
                RankedTree<T> node = ahead.pop();
                descend(node.right, 0, ahead);
                return node.element;
            }
        };
    }

    /** Stacks the nodes on the way to an index that do not come before it. */
    private static <T> void descend(RankedTree<T> from, int index, Deque<RankedTree<T>> ahead) {
        int skip = index;
        for (RankedTree<T> node = from; node.size > 0; ) {
            if (skip <= node.left.size) {
                ahead.push(node);
                node = node.left;
            } else {
                skip -= node.left.size + 1;
                node = node.right;
            }
        }
    }
}
