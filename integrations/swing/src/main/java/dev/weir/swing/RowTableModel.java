package dev.weir.swing;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import javax.swing.table.AbstractTableModel;
import org.jspecify.annotations.Nullable;

@SuppressWarnings("serial") // A binding is not serialized.
final class RowTableModel<V> extends AbstractTableModel {
    record Column<V>(
            String name,
            Class<?> type,
            Function<? super V, ? extends @Nullable Object> value,
            @Nullable BiConsumer<V, @Nullable Object> onEdit) {}

    private final List<Column<V>> columns = new ArrayList<>();
    private final List<V> rows;

    RowTableModel(List<V> rows) {
        this.rows = rows;
    }

    void add(Column<V> column) {
        columns.add(column);
        fireTableStructureChanged();
    }

    @Override
    public int getRowCount() {
        return rows.size();
    }

    @Override
    public int getColumnCount() {
        return columns.size();
    }

    @Override
    public String getColumnName(int column) {
        return columns.get(column).name();
    }

    @Override
    public Class<?> getColumnClass(int column) {
        return columns.get(column).type();
    }

    @Override
    public @Nullable Object getValueAt(int row, int column) {
        return columns.get(column).value().apply(rows.get(row));
    }

    @Override
    public boolean isCellEditable(int row, int column) {
        return columns.get(column).onEdit() != null;
    }

    @Override
    public void setValueAt(@Nullable Object value, int row, int column) {
        BiConsumer<V, @Nullable Object> onEdit = columns.get(column).onEdit();
        // A table sets the value whenever an editor is left, and that must not make a step of undo.
        if (onEdit != null && !Objects.equals(value, getValueAt(row, column))) {
            onEdit.accept(rows.get(row), value);
        }
    }
}
