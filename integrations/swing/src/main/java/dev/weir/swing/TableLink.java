package dev.weir.swing;

import dev.weir.selectors.sorting.Alignment;
import dev.weir.selectors.sorting.Alignment.Kind;
import dev.weir.store.ui.RowSource;
import dev.weir.store.ui.Session;
import java.beans.PropertyChangeListener;
import java.util.List;
import javax.swing.JTable;
import javax.swing.ListSelectionModel;
import javax.swing.RowSorter;
import javax.swing.event.RowSorterEvent;
import javax.swing.event.RowSorterListener;

final class TableLink<K, V> extends SelectingLink<K, V> {
    private final RowTableModel<V> model = new RowTableModel<>(rows);
    private final RowSorterListener relay = this::relay;
    private final JTable table;

    private <S> TableLink(Session<S, ?> session, JTable table, RowSource<S, K, V> source) {
        super(session, source);
        this.table = table;
    }

    static <S, K, V> TableLink<K, V> bind(Session<S, ?> session, JTable table, RowSource<S, K, V> source) {
        TableLink<K, V> link = session.add(new TableLink<>(session, table, source));
        table.setModel(link.model);
        link.listenToSelection(session, table);
        link.listenToSorter(session);
        return link;
    }

    private void listenToSorter(Session<?, ?> session) {
        session.listen(relay, added -> swap(table, added), added -> swap(added, table));
        session.<PropertyChangeListener>listen(
                event -> {
                    if ("rowSorter".equals(event.getPropertyName())) {
                        if (event.getOldValue() instanceof RowSorter<?> old) {
                            old.removeRowSorterListener(relay);
                        }
                        swap(table, relay);
                        reselect();
                    }
                },
                table::addPropertyChangeListener,
                table::removePropertyChangeListener);
    }

    private void swap(RowSorterListener out, RowSorterListener in) {
        RowSorter<?> sorter = table.getRowSorter();
        if (sorter != null && isInstalled()) {
            sorter.removeRowSorterListener(out);
            sorter.addRowSorterListener(in);
        }
    }

    /** The table hears its sorter through this, since a listener beside it could not act both before and after it. */
    private void relay(RowSorterEvent event) {
        // Other events only announce an order, by which the rows are sorted next.
        if (event.getType() == RowSorterEvent.Type.SORTED) {
            beforeRearranging();
        }
        try {
            table.sorterChanged(event);
        } finally {
            afterRearranging();
        }
    }

    /** A new column clears the table's selection. */
    void add(RowTableModel.Column<V> column) {
        int[] selected = selection();
        model.add(column);
        select(selected);
    }

    /** A table leaves its editor at the same index when rows move, and would write the edit to another row. */
    @Override
    protected void show(List<V> before, List<V> after, Alignment changes, int[] selection) {
        if (!isInstalled() || !table.isEditing()) {
            super.show(before, after, changes, selection);
            return;
        }
        int edited = follow(table.getEditingRow(), changes);
        table.setEditingRow(-1);
        try {
            super.show(before, after, changes, selection);
        } finally {
            moveEditor(edited < 0 ? -1 : toView(edited));
        }
    }

    private void moveEditor(int row) {
        if (!table.isEditing()) {
            return;
        }
        if (row < 0) {
            table.getCellEditor().cancelCellEditing();
            table.removeEditor();
        } else {
            table.setEditingRow(row);
            table.getEditorComponent().setBounds(table.getCellRect(row, table.getEditingColumn(), false));
        }
    }

    @Override
    ListSelectionModel selectionModel() {
        return table.getSelectionModel();
    }

    @Override
    boolean isInstalled() {
        return model.equals(table.getModel());
    }

    @Override
    int viewSize() {
        return table.getRowCount();
    }

    @Override
    int toModel(int viewIndex) {
        return table.convertRowIndexToModel(viewIndex);
    }

    @Override
    int toView(int modelIndex) {
        return table.convertRowIndexToView(modelIndex);
    }

    @Override
    void fire(Kind kind, int first, int last) {
        switch (kind) {
            case REMOVED -> model.fireTableRowsDeleted(first, last);
            case INSERTED -> model.fireTableRowsInserted(first, last);
            case UPDATED -> model.fireTableRowsUpdated(first, last);
        }
    }

    /** The table forgets its selected columns too, and the enter key would then go to the first row. */
    @Override
    void fireEverything(int last) {
        ListSelectionModel columns = table.getColumnModel().getSelectionModel();
        int[] selected = columns.getSelectedIndices();
        int anchor = columns.getAnchorSelectionIndex();
        int lead = columns.getLeadSelectionIndex();
        model.fireTableDataChanged();
        for (int column : selected) {
            columns.addSelectionInterval(column, column);
        }
        placeCursor(columns, anchor, lead);
    }
}
