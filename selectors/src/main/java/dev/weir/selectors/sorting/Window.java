package dev.weir.selectors.sorting;

import dev.weir.selectors.equality.StandardEquality;
import dev.weir.selectors.tree.Cursor;
import dev.weir.selectors.tree.RowBuffer;
import dev.weir.selectors.tree.RowTree;
import java.io.Serializable;
import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** A stretch of a ranking, copied out. It remembers the rows' keys, by which two windows can be compared. */
public final class Window<K, V> extends AbstractList<V> implements RandomAccess, Serializable {
    private static final long serialVersionUID = 1;

    final transient RowBuffer<K, V> rows;

    private Window(RowBuffer<K, V> rows) {
        this.rows = rows;
    }

    /** Up to {@code count} rows from {@code offset} on, or {@code previous} if it has the same ones. */
    public static <K, V> Window<K, V> of(
            Ranking<K, V> ranking, int offset, int count, @Nullable Window<K, V> previous) {
        int length = Math.max(0, Math.min(count, ranking.size() - offset));
        RowTree<K, V> sorted = length == 0 ? RowTree.empty() : ranking.first(offset + length);
        int from = length == 0 ? 0 : offset;
        if (previous != null && previous.size() == length && previous.shows(sorted.at(from))) {
            return previous;
        }
        RowBuffer<K, V> rows = new RowBuffer<>(length);
        for (Cursor<K, V> row = sorted.at(from); rows.size() < length; row.advance()) {
            rows.add(row.position(), row.key(), row.value());
        }
        return new Window<>(rows);
    }

    private boolean shows(Cursor<K, V> row) {
        for (int i = 0; i < rows.size(); i++, row.advance()) {
            if (!StandardEquality.test(rows.value(i), row.value())) {
                return false;
            }
        }
        return true;
    }

    @Override
    public V get(int index) {
        return rows.value(Objects.checkIndex(index, rows.size()));
    }

    @Override
    public int size() {
        return rows.size();
    }

    private Object writeReplace() {
        return List.copyOf(this);
    }
}
