package dev.weir.desktop;

import dev.weir.desktop.Desk.Change;
import dev.weir.desktop.Desk.Row;
import dev.weir.javafx.BoundRows;
import dev.weir.javafx.FxBinder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.function.Predicate;
import javafx.application.Platform;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.collections.ListChangeListener;
import javafx.collections.transformation.FilteredList;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.ListView;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuBar;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SelectionMode;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import javafx.scene.control.cell.TextFieldTableCell;
import javafx.scene.input.InputMethodEvent;
import javafx.scene.input.InputMethodHighlight;
import javafx.scene.input.InputMethodTextRun;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import javafx.stage.Stage;

final class FxForm implements Form {
    final TableView<Row> table = new TableView<>();
    final FxBinder<Desk, Change> ui;
    final BoundRows<Integer, Row> rows;

    private final Stage stage = new Stage();
    private final TextField field = new TextField();
    private final CheckBox box = new CheckBox("Checked");
    private final ComboBox<String> choice = new ComboBox<>();
    private final Button button = new Button("Once");
    private final TableColumn<Row, String> names = new TableColumn<>("Name");
    private final List<Row> replica;
    private int events;
    private int keys;
    private int pulses;

    FxForm(Function<Node, FxBinder<Desk, Change>> binder) {
        VBox root = new VBox(new HBox(8, field, box, choice, button), table);
        ui = binder.apply(root);
        ui.bindText(field, Desk::text, Desk.Typed::new);
        ui.bindProperty(box.selectedProperty(), Desk::checked, checked -> Desk.set(Desk::checked, checked));
        choice.setItems(ui.observableList(desk -> Desk.CHOICES, item -> item));
        ui.bindProperty(choice.valueProperty(), Desk::choice, item -> desk -> desk.choosing(item));
        ui.bindAction(button, Desk::press, desk -> desk.presses() == 0);
        rows = ui.bindTable(table, Desk.SORTED, Row::id);
        replica = new ArrayList<>(rows);
        rows.addListener(this::replicate);

        names.setCellValueFactory(
                cell -> new ReadOnlyStringWrapper(cell.getValue().name()));
        names.setCellFactory(TextFieldTableCell.forTableColumn());
        names.setOnEditCommit(edit -> ui.dispatch(Desk.rename(edit.getRowValue().id(), edit.getNewValue())));
        table.getColumns().add(names);
        table.setEditable(true);
        table.getSelectionModel().setSelectionMode(SelectionMode.MULTIPLE);
        stage.setScene(new Scene(root, 500, 380));
        stage.addEventFilter(KeyEvent.KEY_RELEASED, key -> keys++);
        stage.getScene().addPostLayoutPulseListener(() -> pulses++);
        table.getSelectionModel().selectedIndexProperty().addListener((index, before, after) -> pulses = 0);
        stage.setX(0);
        stage.setY(0);
    }

    private void replicate(ListChangeListener.Change<? extends Row> change) {
        events++;
        while (change.next()) {
            int from = change.getFrom();
            if (change.wasPermutated()) {
                List<Row> old = List.copyOf(replica);
                for (int i = from; i < change.getTo(); i++) {
                    replica.set(change.getPermutation(i), old.get(i));
                }
            } else {
                List<Row> gone = replica.subList(from, from + change.getRemovedSize());
                if (!gone.equals(change.getRemoved())) {
                    throw new AssertionError("the change names other rows as removed");
                }
                gone.clear();
                replica.addAll(from, change.getAddedSubList());
            }
        }
    }

    @Override
    public void show() {
        stage.show();
    }

    @Override
    public void close() {
        stage.close();
    }

    @Override
    public void dispose() {
        ui.dispose();
    }

    @Override
    public Object window() {
        return stage;
    }

    @Override
    public boolean focus(Part part) {
        Node control = switch (part) {
            case FIELD -> field;
            case CHECK_BOX -> box;
            case CHOICE -> choice;
            case TABLE -> table;
        };
        stage.requestFocus();
        control.requestFocus();
        // A control takes no keys until it has been laid out.
        Platform.requestNextPulse();
        return pulses > 2 && control.isFocused();
    }

    @Override
    public int keys() {
        return keys;
    }

    @Override
    public <T> void bind(Function<Desk, T> selector, Consumer<T> widget) {
        ui.bind(selector, widget);
    }

    @Override
    public void dispatch(Change change) {
        ui.dispatch(change);
    }

    @Override
    public void addDefaultButton(Change change) {
        Button enter = new Button("Enter");
        enter.setDefaultButton(true);
        ui.bindAction(enter, () -> change, desk -> !desk.text().isEmpty());
        ((VBox) table.getParent()).getChildren().add(enter);
        enter.applyCss();
    }

    @Override
    public void addMenuItem(Change change) {
        MenuItem item = new MenuItem("Save");
        item.setAccelerator(KeyCombination.valueOf("Ctrl+S"));
        ui.bindAction(item, () -> change, desk -> !desk.text().isEmpty());
        MenuBar bar = new MenuBar(new Menu("File", null, item));
        ((VBox) table.getParent()).getChildren().add(bar);
        bar.applyCss();
    }

    @Override
    public String text() {
        return field.getText();
    }

    @Override
    public int caret() {
        return field.getCaretPosition();
    }

    @Override
    public void placeCaret(int position) {
        field.positionCaret(position);
    }

    @Override
    public void compose(String committed, String composed) {
        List<InputMethodTextRun> runs = composed.isEmpty()
                ? List.of()
                : List.of(new InputMethodTextRun(composed, InputMethodHighlight.UNSELECTED_RAW));
        field.fireEvent(
                new InputMethodEvent(InputMethodEvent.INPUT_METHOD_TEXT_CHANGED, runs, committed, composed.length()));
    }

    @Override
    public void check() {
        box.setSelected(true);
    }

    @Override
    public boolean isChecked() {
        return box.isSelected();
    }

    @Override
    public String choice() {
        return choice.getValue();
    }

    @Override
    public boolean isButtonEnabled() {
        return !button.isDisabled();
    }

    @Override
    public void pressButton() {
        button.fire();
    }

    @Override
    public List<Row> rows() {
        return List.copyOf(table.getItems());
    }

    @Override
    public List<Row> selectedRows() {
        return List.copyOf(table.getSelectionModel().getSelectedItems());
    }

    @Override
    public void select(int... indexes) {
        table.getSelectionModel().clearSelection();
        for (int index : indexes) {
            table.getSelectionModel().select(index);
        }
    }

    @Override
    public void bindSelection() {
        ui.bindSelection(rows, Desk::selected, keys -> Desk.set(Desk::selected, keys));
    }

    @Override
    public void sortInTheWidget() {
        table.setItems(rows.sorted(Comparator.comparing(Row::name).reversed()));
    }

    @Override
    public void filterInTheWidget(Predicate<String> shown, boolean anew) {
        if (!anew && table.getItems() instanceof FilteredList<Row> filtered) {
            filtered.setPredicate(row -> shown.test(row.name()));
        } else {
            table.setItems(rows.filtered(row -> shown.test(row.name())));
        }
    }

    @Override
    public void allowOneRowOnly() {
        table.getSelectionModel().setSelectionMode(SelectionMode.SINGLE);
    }

    @Override
    public IntSupplier bindList(Function<Desk, List<Row>> selector, Function<Row, Object> key) {
        return ui.bindList(new ListView<Row>(), selector, key)::size;
    }

    @Override
    public int events() {
        return events;
    }

    @Override
    public List<Row> replica() {
        return replica;
    }

    @Override
    public void edit(int index) {
        if (table.getEditingCell() == null) {
            table.layout();
            table.edit(index, names);
        }
    }

    @Override
    public String editorText() {
        return stage.getScene().getFocusOwner() instanceof TextField editor
                        && !editor.equals(field)
                        && editor.getSkin() != null
                ? editor.getText()
                : null;
    }
}
