package dev.weir.desktop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.desktop.Desk.Change;
import dev.weir.desktop.Desk.Row;
import dev.weir.store.Store;
import dev.weir.store.StoreView;
import dev.weir.swing.SwingBinder;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import javax.swing.ButtonGroup;
import javax.swing.JList;
import javax.swing.JRadioButton;
import javax.swing.JSlider;
import javax.swing.JTable;
import javax.swing.ListSelectionModel;
import javax.swing.SwingUtilities;
import javax.swing.event.TableModelEvent;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.reactivestreams.Publisher;

@DisabledIf(value = BinderContract.HEADLESS, disabledReason = BinderContract.NO_DISPLAY)
class SwingBinderTest extends BinderContract {
    @Override
    void post(Runnable work) {
        SwingUtilities.invokeLater(work);
    }

    @Override
    Form create(StoreView<Desk> view, Function<Change, Publisher<?>> dispatcher) {
        Thread.currentThread().setUncaughtExceptionHandler((thread, failure) -> failures.add(failure));
        Store<Desk, Change> whole = store;
        return new SwingForm(
                root -> dispatcher == null ? SwingBinder.of(root, whole) : SwingBinder.of(root, view, dispatcher));
    }

    private SwingForm swing() {
        return (SwingForm) form;
    }

    @Test
    void aRowThatMovesIsDeletedAndInsertedAndAListenerNeverSeesAnotherSelected() {
        open(1_000);
        List<String> events = new CopyOnWriteArrayList<>();
        List<List<Integer>> selections = new CopyOnWriteArrayList<>();
        run(() -> {
            form.select(500);
            swing().table.getModel().addTableModelListener(event -> events.add(describe(event)));
            swing().table.getSelectionModel().addListSelectionListener(event -> {
                if (!event.getValueIsAdjusting()) {
                    selections.add(selectedIds());
                }
            });
        });

        change(Desk.rank(500, 15), Desk.rename(700, "other"));

        assertThat(events).containsExactly("insert 2-2", "delete 501-501", "update 700-700");
        assertThat(selections).containsExactly(List.of(500));
    }

    private static String describe(TableModelEvent event) {
        return List.of("delete", "update", "insert").get(event.getType() + 1) + " " + event.getFirstRow() + "-"
                + event.getLastRow();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anEditorFollowsItsRowAndIsCancelledWhenThatLeaves(boolean sortedInTheWidget) {
        open(300);
        JTable table = swing().table;
        if (sortedInTheWidget) {
            run(form::sortInTheWidget);
        }
        run(() -> form.edit(5));
        Row edited = ask(() -> form.rows().get(5));

        change(Desk.set(Desk::descending, true), Desk.remove(99));
        assertThat(ask(() -> form.rows().get(table.getEditingRow()))).isEqualTo(edited);

        change(Desk.remove(edited.id()));
        assertThat(ask(table::isEditing)).isFalse();
    }

    @Test
    void aListOnATableKeepsItsSelectionWhenTheRowMoves() {
        open(5);
        JList<Row> list = ask(JList::new);
        run(() -> {
            swing().ui.bindList(list, Desk::rows);
            list.setSelectedIndex(1);
        });

        store.dispatch(desk -> Desk.ROWS.update(desk, rows -> rows.moveToEnd(1)));

        await(list::getSelectedIndex, 4);
        assertThat(ask(list::getSelectedValue).id()).isEqualTo(1);
    }

    @Test
    void aPlainListMatchesItsRowsByTheKey() {
        open(5);
        JList<Row> list = ask(JList::new);
        run(() -> {
            swing().ui.bindList(list, desk -> new ArrayList<>(desk.rows().values()), Row::id);
            list.setSelectedIndex(3);
        });

        change(Desk.rename(3, "three"), Desk.remove(0));

        await(list::getSelectedValue, new Row(3, 30, "three"));
    }

    @Test
    void anyWidgetCanBeBoundBothWays() {
        open(0);
        JSlider slider = ask(JSlider::new);
        run(() -> {
            Runnable edited = swing().ui
                    .bindInput(
                            slider::getValue,
                            slider::setValue,
                            Desk::minimum,
                            value -> Desk.set(Desk::minimum, value / 10 * 10));
            slider.addChangeListener(event -> edited.run());
            slider.setValue(47);
        });

        await(slider::getValue, 40);
        assertThat(store.state().minimum()).isEqualTo(40);
    }

    @Test
    void radioButtonsOfOneGroupCanBeSwitchedByTheUserAndByTheState() {
        open(0);
        List<JRadioButton> buttons =
                ask(() -> Desk.CHOICES.stream().map(JRadioButton::new).toList());
        store.dispatch(desk -> desk.choosing("red"));
        run(() -> {
            ButtonGroup group = new ButtonGroup();
            for (JRadioButton button : buttons) {
                String colour = button.getText();
                group.add(button);
                swing().ui
                        .bindSelected(
                                button,
                                desk -> colour.equals(desk.choice()),
                                on -> desk -> desk.choosing(on ? colour : null));
            }
            buttons.get(1).doClick(0);
        });
        assertThat(store.state().choice()).isEqualTo("green");

        store.dispatch(desk -> desk.choosing("blue"));

        await(buttons.get(2)::isSelected, true);
        run(() -> form.dispatch(Desk.press()));
        assertThat(store.state().choice()).isEqualTo("blue");
    }

    @Test
    void aSingleIntervalStaysOnItsRowsWhenAnotherMovesInBetweenOrTheTableSorts() {
        open(10);
        JTable table = swing().table;
        run(() -> {
            table.setSelectionMode(ListSelectionModel.SINGLE_INTERVAL_SELECTION);
            form.bindSelection();
            table.setRowSelectionInterval(2, 5);
        });

        change(Desk.rank(9, 35), Desk.rename(3, "three"));
        assertThat(ask(this::selectedIds)).containsExactly(2, 3, 4, 5);
        change(Desk.rank(9, 90));
        assertThat(ask(table.getSelectionModel()::getSelectionMode))
                .isEqualTo(ListSelectionModel.SINGLE_INTERVAL_SELECTION);
        run(() -> table.setAutoCreateRowSorter(true));
        run(() -> table.getRowSorter().toggleSortOrder(0));
        assertThat(ask(this::selectedIds)).containsExactly(2, 3, 4, 5);
        assertThat(store.state().selected()).isEqualTo(Set.of(2, 3, 4, 5));

        run(() -> table.changeSelection(0, 0, true, false)); // As a click with the control key does.

        await(() -> store.state().selected(), Set.of(0));
        assertThat(ask(this::selectedIds)).containsExactly(0);
    }

    @Test
    void aLargeChangeKeepsTheSelectedColumn() {
        open(300);
        JTable table = swing().table;
        run(() -> table.changeSelection(4, 1, false, false));

        change(Desk.set(Desk::descending, true));

        assertThat(ask(() -> List.of(
                        table.getSelectedRow(),
                        table.getSelectedColumn(),
                        table.getColumnModel().getSelectionModel().getLeadSelectionIndex())))
                .containsExactly(295, 1, 1);
    }

    @Test
    void leavingACellAsItWasDispatchesNothing() {
        open(3);
        Desk before = store.state();

        run(() -> swing().table.setValueAt("row 1", 1, 0));

        assertThat(store.state()).isSameAs(before);
    }
}
