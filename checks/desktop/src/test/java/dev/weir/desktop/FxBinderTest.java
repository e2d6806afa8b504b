package dev.weir.desktop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.desktop.Desk.Change;
import dev.weir.desktop.Desk.Row;
import dev.weir.javafx.FxBinder;
import dev.weir.store.Store;
import dev.weir.store.StoreView;
import java.awt.event.KeyEvent;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import javafx.application.Platform;
import javafx.collections.ListChangeListener;
import javafx.collections.transformation.FilteredList;
import javafx.collections.transformation.SortedList;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.MenuItem;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.reactivestreams.Publisher;

@DisabledIf(value = BinderContract.HEADLESS, disabledReason = BinderContract.NO_DISPLAY)
class FxBinderTest extends BinderContract {
    @BeforeAll
    static void startToolkit() {
        Platform.setImplicitExit(false);
        Platform.startup(() -> {});
    }

    @Override
    void post(Runnable work) {
        Platform.runLater(work);
    }

    @Override
    Form create(StoreView<Desk> view, Function<Change, Publisher<?>> dispatcher) {
        Thread.currentThread().setUncaughtExceptionHandler((thread, failure) -> failures.add(failure));
        Store<Desk, Change> whole = store;
        return new FxForm(root -> dispatcher == null ? FxBinder.of(root, whole) : FxBinder.of(root, view, dispatcher));
    }

    private FxForm fx() {
        return (FxForm) form;
    }

    @Test
    void anEditIsAReplacementAndAnotherOrderIsAPermutation() {
        open(1_000);
        List<String> parts = new CopyOnWriteArrayList<>();
        ListChangeListener<Row> listener = change -> {
            while (change.next()) {
                parts.add((change.wasPermutated() ? "permuted" : change.getRemovedSize() + " give way to") + " "
                        + change.getFrom() + "-" + change.getTo());
            }
        };
        run(() -> fx().rows.addListener(listener));

        change(Desk.rename(700, "other"), Desk.remove(3));
        change(Desk.set(Desk::descending, true));

        assertThat(parts).containsExactly("1 give way to 3-3", "1 give way to 699-700", "permuted 0-999");
    }

    @Test
    void aPropertyAndAMenuItemFollowTheirSelectors() {
        open(0);
        Label label = ask(Label::new);
        MenuItem item = new MenuItem();
        run(() -> {
            label.textProperty().bind(fx().ui.property(Desk::presses).asString());
            fx().ui.bindAction(item, Desk::press, desk -> desk.presses() == 0);
            item.fire();
        });

        await(label::getText, "1");
        await(item::isDisable, true);
    }

    @Test
    void aButtonAndAMenuItemNeedNoSelector() {
        open(0);

        run(() -> {
            Button button = new Button();
            MenuItem item = new MenuItem();
            fx().ui.bindAction(button, Desk::press);
            fx().ui.bindAction(item, Desk::press);
            button.fire();
            item.fire();
        });

        assertThat(store.state().presses()).isEqualTo(2);
    }

    @Test
    void aListViewsSelectionOutlivesAFilterBehindASortedList() {
        open(10);
        ListView<Row> list = ask(ListView::new);
        FilteredList<Row> filtered =
                ask(() -> fx().ui.bindList(list, Desk::rows).filtered(row -> true));
        run(() -> {
            list.setItems(filtered.sorted(Comparator.comparing(Row::name).reversed()));
            list.getSelectionModel().select(2);
        });

        run(() -> filtered.setPredicate(row -> row.id() != 7));
        assertThat(ask(() -> list.getSelectionModel().getSelectedItem())).isNull();
        run(() -> filtered.setPredicate(row -> row.id() < 9));

        assertThat(ask(() -> list.getSelectionModel().getSelectedItem().id())).isEqualTo(7);
    }

    @Test
    void aListViewsSelectedItemIsTheRowsNewVersionWhereverItMoves() {
        open(5);
        ListView<Row> list = ask(ListView::new);
        run(() -> {
            fx().ui.bindList(list, Desk::rows);
            list.getSelectionModel().select(1);
        });

        store.dispatch(Desk.rename(1, "one"));
        await(() -> list.getSelectionModel().getSelectedItem(), new Row(1, 10, "one"));
        store.dispatch(desk -> Desk.ROWS.update(desk, rows -> rows.moveToEnd(1)));

        await(() -> list.getSelectionModel().getSelectedIndex(), 4);
    }

    @Test
    void sortingByAHeadingKeepsTheSelectionAndItsMainRow() {
        open(10);
        TableView<Row> table = fx().table;
        run(() -> {
            store.dispatch(Desk.set(Desk::selected, Set.of(1, 2)));
            form.bindSelection();
            SortedList<Row> sorted = new SortedList<>(fx().rows);
            sorted.comparatorProperty().bind(table.comparatorProperty());
            table.setItems(sorted);
        });
        assertThat(ask(this::selectedIds)).containsExactly(1, 2);
        run(() -> form.select(6, 1, 3));

        run(() -> {
            table.getColumns().get(0).setSortType(TableColumn.SortType.DESCENDING);
            table.getSortOrder().add(table.getColumns().get(0));
        });

        assertThat(ask(() -> form.rows().get(0).id())).isEqualTo(9);
        assertThat(ask(this::selectedIds)).containsExactly(1, 3, 6);
        assertThat(ask(() -> fx().rows.selectedRowProperty().get().id())).isEqualTo(3);
        assertThat(store.state().selected()).isEqualTo(Set.of(1, 3, 6));
    }

    @Test
    void aSelectedCellStaysInItsColumnWhenTheTableFilters() {
        open(10);
        TableView<Row> table = fx().table;
        TableColumn<Row, String> second = new TableColumn<>();
        run(() -> {
            form.filterInTheWidget(name -> true, false);
            table.getColumns().add(second);
            table.getSelectionModel().setCellSelectionEnabled(true);
            table.getSelectionModel().select(2, second);
        });

        run(() -> form.filterInTheWidget(name -> !name.equals("row 0"), false));

        assertThat(ask(this::selectedCells)).containsExactly("1,1");
    }

    private List<String> selectedCells() {
        return fx().table.getSelectionModel().getSelectedCells().stream()
                .map(cell -> cell.getRow() + "," + cell.getColumn())
                .toList();
    }

    @Test
    void aSelectedCellStaysInItsColumn() {
        open(10);
        TableView<Row> table = fx().table;
        TableColumn<Row, String> second = new TableColumn<>();
        run(() -> {
            table.getColumns().add(second);
            table.getSelectionModel().setCellSelectionEnabled(true);
            table.getSelectionModel().select(2, second);
        });

        change(Desk.rank(2, 75));

        assertThat(ask(this::selectedCells)).containsExactly("7,1");
    }

    @Test
    void aChoiceWhoseItemsChangeDispatchesNothing() {
        open(5);
        ComboBox<String> box = ask(ComboBox::new);
        store.dispatch(desk -> desk.choosing("row 2"));
        run(() -> {
            box.setItems(fx().ui
                    .observableList(
                            desk -> desk.rows().values().stream().map(Row::name).toList(), name -> name));
            fx().ui.bindProperty(box.valueProperty(), Desk::choice, item -> desk -> desk.choosing(item));
        });

        change(Desk.remove(2), Desk.remove(0));
        await(() -> box.getItems().size(), 3);

        await(box::getValue, "row 2");
        assertThat(store.state().choice()).isEqualTo("row 2");
    }

    @Test
    void theSelectedRowPassesThroughNoOtherValue() {
        open(10);
        List<Row> heard = new CopyOnWriteArrayList<>();
        run(() -> {
            form.select(8, 3);
            fx().rows.selectedRowProperty().addListener((property, before, after) -> heard.add(after));
        });

        change(Desk.rename(3, "three"));
        change(Desk.rank(3, 95));
        change(Desk.rank(0, 99), Desk.rename(1, "one"));
        change(Desk.remove(3), Desk.remove(8));

        assertThat(heard).containsExactly(new Row(3, 30, "three"), new Row(3, 95, "three"), null);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theRowsStopWaitingForAnEditorThatTheUserHasLeft(boolean byScrolling) {
        open(300);
        startEditing(5);
        store.dispatch(Desk.remove(0));

        if (byScrolling) {
            run(() -> fx().table.scrollTo(200));
        } else {
            focus(Form.Part.FIELD);
        }

        await(() -> form.rows().size(), 299);
    }

    @Test
    void theFieldsOwnUndoWorksThoughTheReducerChangesEachKey() {
        open(builder(0, text -> text.toUpperCase(Locale.ROOT)), null);
        focus(Form.Part.FIELD);
        keyboard.type("ab");
        awaitText("AB");

        keyboard.press(KeyEvent.VK_SHIFT, KeyEvent.VK_HOME);
        keyboard.type("c");
        awaitText("C");
        keyboard.press(KeyEvent.VK_CONTROL, KeyEvent.VK_Z);

        awaitText("AB");
    }

    @Test
    void theRowsDoNotWaitForACellThatHasNoEditor() {
        open(10);
        TableColumn<Row, String> plain = new TableColumn<>();
        run(() -> fx().table.getColumns().add(plain));
        focus(Form.Part.TABLE);
        run(() -> fx().table.edit(2, plain));

        store.dispatch(Desk.remove(0));

        await(() -> form.rows().size(), 9);
    }
}
