package dev.weir.query.typed;

import dev.weir.query.content.Resolved;
import io.vavr.collection.IndexedSeq;
import io.vavr.collection.Iterator;
import io.vavr.collection.Vector;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A vector less some of its rows, which unlike a vector can lose one more in O(log n). Reading rows costs what it does
 * in a vector. Whatever makes another sequence of it first copies the rows that are left, once.
 */
final class SparseSeq<T> extends VectorView<T> {
    private static final long serialVersionUID = 1;

    private final transient Vector<T> all;
    private final transient Gaps gaps;
    private transient volatile @Nullable Vector<T> copy;

    /** {@code all} has {@link Resolved#HIDDEN} in each gap. */
    SparseSeq(Vector<T> all, Gaps gaps) {
        this.all = all;
        this.gaps = gaps;
    }

    @Override
    Vector<T> vector() {
        Vector<T> made = copy;
        if (made == null) {
            made = all.filter(SparseSeq::isShown);
            copy = made;
        }
        return made;
    }

    private static boolean isShown(Object row) {
        return row != Resolved.HIDDEN;
    }

    @Override
    public int length() {
        return all.length() - gaps.count();
    }

    @Override
    public T get(int index) {
        return all.get(gaps.indexOf(Objects.checkIndex(index, length())));
    }

    @Override
    public T head() {
        return isEmpty() ? super.head() : get(0);
    }

    @Override
    public Iterator<T> iterator() {
        return all.iterator().filter(SparseSeq::isShown);
    }

    /** A screen shows a window of a long list, and must not pay for the rest. */
    @Override
    public IndexedSeq<T> slice(int from, int to) {
        int start = Math.max(0, from);
        int end = Math.min(to, length());
        return start >= end ? Vector.empty() : Vector.tabulate(end - start, row -> get(start + row));
    }

    @Override
    public IndexedSeq<T> take(int count) {
        return slice(0, count);
    }
}
