package dev.weir.swing;

import java.util.List;

/**
 * The rows that a list or a table shows now. Use it on the event dispatch thread.
 *
 * <p>The widget's model reads the selector's list, and copies nothing. It fires one event for each run of rows that were
 * removed, inserted or updated; a row that moves is removed and inserted. A change of more than 100 rows is one event.
 *
 * <p>The selection stays on its rows. A selected row that leaves the list, or that a row filter hides, is
 * selected again when it comes back, unless the user has selected others meanwhile.
 *
 * @param <K> a row's key
 * @param <V> the row
 */
public sealed class BoundRows<K, V> permits BoundTable {
    final SelectingLink<K, V> link;

    BoundRows(SelectingLink<K, V> link) {
        this.link = link;
    }

    /** The row at an index of the model. For a table with a row sorter, use {@code convertRowIndexToModel} first. */
    public final V rowAt(int modelIndex) {
        return link.rows.get(modelIndex);
    }

    /** The selected rows, in the widget's order. */
    public final List<V> selectedRows() {
        return link.selectedRows();
    }
}
