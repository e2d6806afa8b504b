package dev.weir.selectors.tree;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** Rows in the order of their values. Rows that tie stand in the order of their positions. */
public record SortedRows<K, V>(RowTree<K, V> tree, Comparator<? super V> order) {

    public SortedRows<K, V> with(long position, K key, V value) {
        int rank = tree.rankOf(position, value, order);
        return new SortedRows<>(tree.inserted(rank, position, key, value).asRoot(), order);
    }

    /** Null if the row is not where it sorts, as when the comparator has changed its mind about it. */
    public @Nullable SortedRows<K, V> without(long position, V value) {
        int rank = tree.rankOf(position, value, order);
        return rank < tree.size && tree.at(rank).position() == position ? withoutRank(rank) : null;
    }

    public SortedRows<K, V> withoutRank(int rank) {
        return new SortedRows<>(tree.removed(rank).asRoot(), order);
    }

    /** A cursor on the first row that does not sort before this value. */
    public Cursor<K, V> from(V value) {
        return tree.at(tree.rankOf(Long.MIN_VALUE, value, order));
    }
}
