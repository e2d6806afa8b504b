package dev.weir.javafx;

import dev.weir.selectors.support.Erased;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.beans.property.Property;
import javafx.beans.value.ObservableValue;
import javafx.collections.ObservableList;
import javafx.collections.transformation.TransformationList;
import javafx.scene.Node;
import javafx.scene.control.Cell;
import javafx.scene.control.ChoiceBox;
import javafx.scene.control.ComboBoxBase;
import javafx.scene.control.Control;
import javafx.scene.control.FocusModel;
import javafx.scene.control.ListView;
import javafx.scene.control.MultipleSelectionModel;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TablePosition;
import javafx.scene.control.TableView;
import org.jspecify.annotations.Nullable;

/** What a table and a list view have in common. Either may be without a selection model or a focus model. */
record View<V>(
        Control control,
        Property<ObservableList<V>> items,
        ObservableValue<? extends MultipleSelectionModel<V>> selectionModel,
        Supplier<? extends @Nullable FocusModel<V>> focusModel,
        BooleanSupplier editing) {

    /** Where both controls keep the row from which the shift key extends the selection. They have no method for it. */
    private static final String ANCHOR = "anchor";

    static <V> View<V> of(TableView<V> table) {
        return new View<>(
                table,
                table.itemsProperty(),
                table.selectionModelProperty(),
                table::getFocusModel,
                () -> table.getEditingCell() != null);
    }

    static <V> View<V> of(ListView<V> list) {
        return new View<>(
                list,
                list.itemsProperty(),
                list.selectionModelProperty(),
                list::getFocusModel,
                () -> list.getEditingIndex() >= 0);
    }

    /**
     * A control counts as editing also when the cell has no editor, the focus has gone elsewhere, or the cell is scrolled
     * out of sight. A cell's text field takes the focus, but its choice box leaves that to the control.
     */
    boolean isUserEditing() {
        if (!editing.getAsBoolean() || control.getScene() == null) {
            return false;
        }
        List<Node> focused = withParents(control.getScene().getFocusOwner()).toList();
        return control.lookupAll(".cell").stream()
                .anyMatch(node -> node instanceof Cell<?> cell
                        && cell.isEditing()
                        && withParents(cell).allMatch(Node::isVisible)
                        && focused.contains(offersChoice(cell) ? control : cell));
    }

    private static boolean offersChoice(Cell<?> cell) {
        return cell.getGraphic() instanceof ComboBoxBase<?> || cell.getGraphic() instanceof ChoiceBox<?>;
    }

    static Stream<Node> withParents(Node node) {
        return Stream.iterate(node, Objects::nonNull, Node::getParent);
    }

    /** The anchor's index, or -1. */
    int anchor() {
        Object anchor = control.getProperties().get(ANCHOR);
        return anchor instanceof TablePosition<?, ?> cell ? cell.getRow() : anchor instanceof Integer row ? row : -1;
    }

    /** Without an anchor, the control goes on from the focused row. */
    void moveAnchor(int index) {
        Object old = control.getProperties().remove(ANCHOR);
        if (index >= 0 && control instanceof TableView<?> table) {
            TableColumn<V, Object> column =
                    old instanceof TablePosition<?, ?> cell ? Erased.cast(cell.getTableColumn()) : null;
            control.getProperties().put(ANCHOR, new TablePosition<>(Erased.<TableView<V>>cast(table), index, column));
        } else if (index >= 0) {
            control.getProperties().put(ANCHOR, index);
        }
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
