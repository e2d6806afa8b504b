package dev.weir.javafx;

import dev.weir.selectors.sorting.Alignment;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.collections.ObservableListBase;
import org.jspecify.annotations.Nullable;

/**
 * A selector's rows as an unmodifiable observable list. Use it on the application thread.
 *
 * <p>It reads the selector's list, and copies nothing. Each change is one event. If the rows only stand in another
 * order, that is a permutation. Otherwise it lists each run of rows that were removed, added or replaced by their new
 * versions; a row that moves is removed and added. More than 1,000 runs are given as one replacement.
 *
 * <p>In a table or a list view, the selection stays on its rows, also if you wrap this in a {@code SortedList} or a {@code
 * FilteredList} and make that the items. A selected row that leaves the list or is filtered out is selected again
 * when it comes back, unless the user has selected others meanwhile. While the user is in a cell's editor the rows wait, since any change would cancel that.
 *
 * @param <K> a row's key
 * @param <V> the row
 */
public final class BoundRows<K, V> extends ObservableListBase<V> {
    final ItemsLink<K, V> link;
    final ReadOnlyObjectWrapper<V> selectedRow = new ReadOnlyObjectWrapper<>(this, "selectedRow");

    /** When any row is replaced, a control searches the list for its selected and its focused item. These tell where they went. */
    private final IdentityHashMap<Object, Integer> hints = new IdentityHashMap<>(2);

    private List<V> rows = List.of();

    BoundRows(ItemsLink<K, V> link) {
        this.link = link;
    }

    /**
     * The control's selected item, or null, for a pane of details. A selection model's own property passes through null
     * and through other rows whenever the list changes. This one does not.
     */
    public ReadOnlyObjectProperty<V> selectedRowProperty() {
        return selectedRow.getReadOnlyProperty();
    }

    /** @param sought the old indexes of the rows that a control will look for */
    void show(List<V> after, Alignment changes, int... sought) {
        List<V> before = rows;
        rows = after;
        modCount++;
        for (int index : sought) {
            if (index >= 0) {
                hints.put(before.get(index), changes.follow(index));
            }
        }
        try {
            if (hasListeners()) {
                fireChange(new RowsChange<>(this, before, changes));
            }
        } finally {
            hints.clear();
        }
    }

    @Override
    public int indexOf(@Nullable Object row) {
        Integer hint = hints.get(row);
        if (hint != null) {
            return hint >= 0 && rows.get(hint).equals(row) ? hint : -1;
        }
        int index = 0;
        for (V listed : rows) {
            if (listed.equals(row)) {
                return index;
            }
            index++;
        }
        return -1;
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
