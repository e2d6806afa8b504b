package dev.weir.benchmarks.windows;

import dev.weir.swing.BoundTable;
import dev.weir.swing.SwingBinder;
import java.util.List;
import javax.swing.JFrame;
import javax.swing.JScrollPane;
import javax.swing.JTable;
import javax.swing.SwingUtilities;

final class SwingSubject extends StoreSubject {
    private BoundTable<Integer, Row> rows;

    SwingSubject(List<Row> rows) {
        super(rows);
    }

    static void show(JTable table) {
        table.setRowSelectionInterval(table.getRowCount() / 2, table.getRowCount() / 2);
        JFrame frame = new JFrame();
        frame.add(new JScrollPane(table));
        frame.setSize(WIDTH, HEIGHT);
        frame.setVisible(true);
    }

    @Override
    public void post(Runnable event) {
        SwingUtilities.invokeLater(event);
    }

    @Override
    public void open() {
        JTable table = new JTable();
        rows = SwingBinder.of(table, store)
                .bindTable(table, sorted, Row::id)
                .column("Id", Object.class, Row::id)
                .column("Price", Object.class, Row::price)
                .column("Edited", Object.class, Row::editedAt);
        show(table);
    }

    @Override
    public Row firstRow() {
        return rows.rowAt(0);
    }
}
