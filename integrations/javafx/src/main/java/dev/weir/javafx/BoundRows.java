package dev.weir.javafx;

import dev.weir.selectors.sorting.Alignment;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import javafx.collections.ObservableListBase;

/**
 * A selector's rows as an unmodifiable observable list. Use it on the application thread.
 *
 * <p>It reads the selector's list, and copies nothing. Each change is one event. If the rows only stand in another
 * order, that is a permutation. Otherwise it lists each run of rows that were removed, added or replaced by their new
 * versions; a row that moves is removed and added. More than 1,000 runs are given as one replacement.
 *
 * <p>In a table or a list view, the selection stays on its rows, also if you wrap this in a {@code SortedList} or a {@code
 * FilteredList} and make that the items. A selected row that leaves the list is selected again when it comes back, unless
 * the user has selected others meanwhile. While a cell is being edited the rows wait, since any change would cancel that.
 *
 * @param <K> a row's key
 * @param <V> the row
 */
public final class BoundRows<K, V> extends ObservableListBase<V> {
    final ItemsLink<K, V> link;

    private List<V> rows = List.of();

    BoundRows(ItemsLink<K, V> link) {
        this.link = link;
    }

    void show(List<V> after, Alignment changes) {
        List<V> before = rows;
        rows = after;
        modCount++;
        if (hasListeners()) {
            fireChange(new RowsChange<>(this, before, changes));
        }
    }

    @Override
    public V get(int index) {
        return rows.get(index);
    }

    @Override
    public int size() {
        return rows.size();
    }

    @Override
    public Iterator<V> iterator() {
        return Collections.unmodifiableList(rows).iterator();
    }
}
