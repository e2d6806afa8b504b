package dev.weir.benchmarks.windows;

import ca.odell.glazedlists.EventList;
import ca.odell.glazedlists.FilterList;
import ca.odell.glazedlists.GlazedLists;
import ca.odell.glazedlists.SortedList;
import ca.odell.glazedlists.gui.TableFormat;
import ca.odell.glazedlists.swing.DefaultEventSelectionModel;
import ca.odell.glazedlists.swing.DefaultEventTableModel;
import ca.odell.glazedlists.swing.GlazedListsSwing;
import java.util.List;
import javax.swing.JTable;
import javax.swing.SwingUtilities;

/** Glazed Lists as its manual has it: edits under the write lock, and a proxy that carries them to Swing's thread. */
final class GlazedSubject implements Subject, TableFormat<Row> {
    private final EventList<Row> source;
    private final SortedList<Row> sorted;
    private List<Row> shown = List.of();

    GlazedSubject(List<Row> rows) {
        source = GlazedLists.eventList(rows);
        sorted = new SortedList<>(new FilterList<>(source, Row::listed), Row.order(false));
    }

    @Override
    public void post(Runnable event) {
        SwingUtilities.invokeLater(event);
    }

    @Override
    public void open() {
        EventList<Row> proxy = GlazedListsSwing.swingThreadProxyList(sorted);
        JTable table = new JTable(new DefaultEventTableModel<>(proxy, this));
        table.setSelectionModel(new DefaultEventSelectionModel<>(proxy));
        shown = proxy;
        SwingSubject.show(table);
    }

    @Override
    public Row firstRow() {
        return shown.get(0);
    }

    @Override
    public void put(Row row) {
        write(() -> source.set(row.id(), row));
    }

    @Override
    public void sort(boolean descending) {
        write(() -> sorted.setComparator(Row.order(descending)));
    }

    private void write(Runnable edit) {
        source.getReadWriteLock().writeLock().lock();
        try {
            edit.run();
        } finally {
            source.getReadWriteLock().writeLock().unlock();
        }
    }

    @Override
    public int getColumnCount() {
        return 3;
    }

    @Override
    public String getColumnName(int column) {
        return List.of("Id", "Price", "Edited").get(column);
    }

    @Override
    public Object getColumnValue(Row row, int column) {
        return switch (column) {
            case 0 -> row.id();
            case 1 -> row.price();
            default -> Long.valueOf(row.editedAt());
        };
    }
}
