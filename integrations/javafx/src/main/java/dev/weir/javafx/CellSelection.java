package dev.weir.javafx;

import dev.weir.selectors.sorting.Alignment;
import dev.weir.selectors.support.Erased;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import javafx.collections.ObservableList;
import javafx.scene.control.MultipleSelectionModel;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TablePosition;
import javafx.scene.control.TableView.TableViewSelectionModel;
import org.jspecify.annotations.Nullable;

/**
 * The selection of a table that selects single cells, across one change.
 *
 * @param columns the selected ones of each row, by its index after the change
 */
record CellSelection<V>(
        View<V> view,
        ObservableList<V> rows,
        TableViewSelectionModel<V> model,
        Map<Integer, List<TableColumn<V, ?>>> columns) {

    /** Call it before the change. Null unless the view selects cells of these rows. */
    static <V> @Nullable CellSelection<V> of(View<V> view, ObservableList<V> rows, Alignment changes) {
        if (!(view.selectionModel().getValue() instanceof TableViewSelectionModel<V> model)
                || !model.isCellSelectionEnabled()
                || !view.shows(rows)) {
            return null;
        }
        Map<Integer, List<TableColumn<V, ?>>> columns = new HashMap<>();
        for (TablePosition<V, ?> cell : Erased.<List<TablePosition<V, ?>>>cast(model.getSelectedCells())) {
            int index = view.toSource(rows, cell.getRow());
            if (index >= 0) {
                columns.computeIfAbsent(changes.follow(index), row -> new ArrayList<>())
                        .add(cell.getTableColumn());
            }
        }
        return new CellSelection<>(view, rows, model, columns);
    }

    /** The columns that have a selected cell. None unless the model selects cells. */
    static <V> Set<TableColumn<V, ?>> columnsOf(@Nullable MultipleSelectionModel<V> model) {
        return model instanceof TableViewSelectionModel<V> cells && cells.isCellSelectionEnabled()
                ? Erased.<List<TablePosition<V, ?>>>cast(cells.getSelectedCells()).stream()
                        .<TableColumn<V, ?>>map(TablePosition::getTableColumn)
                        .collect(Collectors.toSet())
                : Set.of();
    }

    /** A row that comes back into the list is selected whole. */
    void restore(int[] selectedRows) {
        model.clearSelection();
        for (int index : selectedRows) {
            int row = view.toView(rows, index);
            List<TableColumn<V, ?>> selected = columns.get(index);
            if (row >= 0 && selected == null) {
                model.select(row);
            } else if (row >= 0 && selected != null) {
                selected.forEach(column -> model.select(row, column));
            }
        }
    }
}
