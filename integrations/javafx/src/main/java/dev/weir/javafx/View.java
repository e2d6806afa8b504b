package dev.weir.javafx;

import java.util.function.Supplier;
import javafx.beans.property.Property;
import javafx.beans.value.ObservableValue;
import javafx.collections.ObservableList;
import javafx.collections.transformation.TransformationList;
import javafx.scene.control.FocusModel;
import javafx.scene.control.ListView;
import javafx.scene.control.MultipleSelectionModel;
import javafx.scene.control.TableView;
import org.jspecify.annotations.Nullable;

/** What a table and a list view have in common. Either may be without a selection model or a focus model. */
record View<V>(
        Property<ObservableList<V>> items,
        ObservableValue<? extends MultipleSelectionModel<V>> selectionModel,
        Supplier<? extends @Nullable FocusModel<V>> focusModel,
        ObservableValue<Boolean> editing) {

    static <V> View<V> of(TableView<V> table) {
        return new View<>(
                table.itemsProperty(),
                table.selectionModelProperty(),
                table::getFocusModel,
                table.editingCellProperty().map(cell -> cell.getRow() >= 0).orElse(false));
    }

    static <V> View<V> of(ListView<V> list) {
        return new View<>(
                list.itemsProperty(),
                list.selectionModelProperty(),
                list::getFocusModel,
                list.editingIndexProperty().map(index -> index.intValue() >= 0));
    }

    /** The index in the source of the item at an index of the view, or -1 if the view does not show that source. */
    int toSource(ObservableList<?> source, int index) {
        ObservableList<?> list = items.getValue();
        if (list == null || index < 0 || index >= list.size()) {
            return -1;
        }
        while (list instanceof TransformationList<?, ?> wrapper) {
            index = wrapper.getSourceIndex(index);
            list = wrapper.getSource();
        }
        return isSame(list, source) ? index : -1;
    }

    /** Negative if the view does not show the row. */
    int toView(ObservableList<?> source, int index) {
        return toView(items.getValue(), source, index);
    }

    private static int toView(@Nullable ObservableList<?> list, ObservableList<?> source, int index) {
        if (list instanceof TransformationList<?, ?> wrapper) {
            int inner = toView(wrapper.getSource(), source, index);
            return inner < 0 ? -1 : wrapper.getViewIndex(inner);
        }
        return isSame(list, source) ? index : -1;
    }

    /** False once the application has given the control other items. */
    boolean shows(ObservableList<?> source) {
        ObservableList<?> list = items.getValue();
        while (list instanceof TransformationList<?, ?> wrapper) {
            list = wrapper.getSource();
        }
        return isSame(list, source);
    }

    @SuppressWarnings("ReferenceEquality") // Equal lists are not one list.
    private static boolean isSame(@Nullable Object one, Object other) {
        return one == other;
    }
}
