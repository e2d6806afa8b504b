package dev.weir.desktop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.desktop.Desk.Change;
import dev.weir.desktop.Desk.Row;
import dev.weir.javafx.FxBinder;
import dev.weir.store.Store;
import dev.weir.store.StoreView;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import javafx.application.Platform;
import javafx.collections.ListChangeListener;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.MenuItem;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIf;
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
}
