package dev.weir.swing;

import dev.weir.selectors.support.Erased;
import dev.weir.selectors.support.Require;
import java.lang.invoke.MethodType;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The rows and columns of a table. A cell that is being edited moves with its row, and its edit is cancelled if the row
 * leaves the list. The table may have a row sorter.
 *
 * @param <K> a row's key
 * @param <V> the row
 */
public final class BoundTable<K, V> extends BoundRows<K, V> {
    private final TableLink<K, V> table;

    BoundTable(TableLink<K, V> table) {
        super(table);
        this.table = table;
    }

    /**
     * Adds a column. The table makes its columns anew then, so set widths and renderers after the last.
     *
     * @param type picks the table's renderer and editor
     * @param value runs on the event dispatch thread, whenever a cell is painted
     */
    public <T> BoundTable<K, V> column(String name, Class<T> type, Function<? super V, ? extends @Nullable T> value) {
        return add(name, type, value, null);
    }

    /**
     * Adds a column that can be edited. The cell changes when the state does.
     *
     * @param onEdit gets the row and its new value if that differs, and should {@linkplain SwingBinder#dispatch dispatch}. The value is
     *     null if the user has emptied a cell that holds no text.
     */
    public <T> BoundTable<K, V> column(
            String name,
            Class<T> type,
            Function<? super V, ? extends @Nullable T> value,
            BiConsumer<? super V, ? super T> onEdit) {
        Require.notNull(onEdit, "column", "the edit's handler");
        return add(name, type, value, (row, edited) -> table.guard(() -> onEdit.accept(row, Erased.<T>cast(edited))));
    }

    private BoundTable<K, V> add(
            String name,
            Class<?> type,
            Function<? super V, ? extends @Nullable Object> value,
            @Nullable BiConsumer<V, @Nullable Object> onEdit) {
        table.add(new RowTableModel.Column<V>(
                Require.notNull(name, "column", "the name"),
                // A table has no renderer for a primitive type.
                MethodType.methodType(Require.notNull(type, "column", "the type"))
                        .wrap()
                        .returnType(),
                Require.notNull(value, "column", "the value's function"),
                onEdit));
        return this;
    }
}
