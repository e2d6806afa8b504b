package dev.weir.javafx;

import dev.weir.selectors.sorting.Alignment;
import dev.weir.store.ui.RowSource;
import dev.weir.store.ui.RowsLink;
import dev.weir.store.ui.Session;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import javafx.beans.InvalidationListener;
import javafx.collections.ListChangeListener;
import javafx.collections.ObservableList;
import javafx.collections.transformation.TransformationList;
import javafx.scene.control.FocusModel;
import javafx.scene.control.MultipleSelectionModel;
import javafx.scene.control.SelectionMode;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView.TableViewSelectionModel;
import org.jspecify.annotations.Nullable;

/** Feeds a {@link BoundRows}, and puts right the selection of the control that shows it. */
final class ItemsLink<K, V> extends RowsLink<K, V> {
    private final BoundRows<K, V> rows = new BoundRows<>(this);
    private final InvalidationListener beforeChange = list -> beforeWrapperChanges();
    private final ListChangeListener<V> afterChange = change -> afterWrapperChanged();
    private final @Nullable View<V> view;

    /** The sorted or filtered list that the control shows, if any. */
    private @Nullable ObservableList<V> wrapper;

    /** While that changes, the columns whose cells were selected. */
    private Set<TableColumn<V, ?>> columns = Set.of();

    /** A model of single selection, while it must show several rows, since an action would take them all. */
    private @Nullable MultipleSelectionModel<V> widened;

    private <S> ItemsLink(Session<S, ?> session, RowSource<S, K, V> source, @Nullable View<V> view) {
        super(session, source);
        this.view = view;
    }

    static <S, K, V> BoundRows<K, V> bind(Session<S, ?> session, RowSource<S, K, V> source, @Nullable View<V> view) {
        ItemsLink<K, V> link = session.add(new ItemsLink<>(session, source, view));
        if (view != null) {
            view.items().setValue(link.rows);
            link.listenToSelection(session, view.selectionModel().getValue());
            link.listenToItems(session, view);
        }
        return link.rows;
    }

    private void listenToItems(Session<?, ?> session, View<V> control) {
        session.listen(control.items(), items -> watch(items.getValue()), items -> watch(null));
        Listeners.onChange(session, control.selectionModel(), model -> {
            listenToSelection(session, model);
            watch(control.items().getValue());
        });
        // A change listener would compare the lists row by row, and miss a list that equals the last.
        session.<InvalidationListener>listen(
                property -> {
                    watch(control.items().getValue());
                    reselect();
                },
                control.items()::addListener,
                control.items()::removeListener);
    }

    /**
     * A list tells its invalidation listeners first, and then its change listeners in the order of their adding. So these
     * two stand before and after the selection model's.
     */
    private void watch(@Nullable ObservableList<V> items) {
        if (wrapper != null) {
            wrapper.removeListener(beforeChange);
            wrapper.removeListener(afterChange);
        }
        wrapper = items instanceof TransformationList<?, ?> ? items : null;
        if (wrapper != null) {
            wrapper.addListener(beforeChange);
            wrapper.addListener(afterChange);
        }
    }

    private void beforeWrapperChanges() {
        columns = CellSelection.columnsOf(
                view == null ? null : view.selectionModel().getValue());
        beforeRearranging();
    }

    private void afterWrapperChanged() {
        afterRearranging();
        columns = Set.of();
    }

    private void listenToSelection(Session<?, ?> session, @Nullable MultipleSelectionModel<V> model) {
        if (model != null) {
            session.<ListChangeListener<Integer>>listen(
                    change -> selectionChanged(),
                    model.getSelectedIndices()::addListener,
                    model.getSelectedIndices()::removeListener);
            Listeners.onChange(session, model.selectedItemProperty(), item -> selectionChanged());
        }
    }

    boolean hasView() {
        return view != null;
    }

    @Override
    protected boolean isFrozen() {
        return view != null && view.isUserEditing();
    }

    @Override
    protected void show(List<V> before, List<V> after, Alignment changes, int[] selection) {
        if (view == null) {
            rows.show(after, changes);
            return;
        }
        FocusModel<V> focus = view.focusModel().get();
        MultipleSelectionModel<V> model = view.selectionModel().getValue();
        int focused = focus == null ? -1 : view.toSource(rows, focus.getFocusedIndex());
        int selected = model == null ? -1 : view.toSource(rows, model.getSelectedIndex());
        int anchor = view.toSource(rows, view.anchor());
        CellSelection<V> cells = CellSelection.of(view, rows, changes);

        rows.show(after, changes, focused, selected);

        if (cells == null) {
            select(selection, follow(view, selected, changes));
        } else {
            cells.restore(selection);
        }
        int index = follow(view, focused, changes);
        if (focus != null && index >= 0 && index != focus.getFocusedIndex()) {
            focus.focus(index);
        }
        if (anchor >= 0) {
            view.moveAnchor(follow(view, anchor, changes));
        }
    }

    /** The view's index of the row that was at this index of the list, or a negative number. */
    private int follow(View<V> control, int oldIndex, Alignment changes) {
        int index = oldIndex < 0 ? -1 : changes.follow(oldIndex);
        return index < 0 ? -1 : control.toView(rows, index);
    }

    @Override
    protected void onSelectionSettled() {
        MultipleSelectionModel<V> model =
                view == null ? null : view.selectionModel().getValue();
        rows.selectedRow.set(model == null ? null : model.getSelectedItem());
    }

    @Override
    protected int[] selection() {
        MultipleSelectionModel<V> model =
                view == null ? null : view.selectionModel().getValue();
        if (view == null || model == null) {
            return NONE;
        }
        View<V> control = view;
        return model.getSelectedIndices().stream()
                .mapToInt(index -> control.toSource(rows, index))
                .filter(index -> index >= 0)
                .distinct()
                .toArray();
    }

    @Override
    protected void select(int[] indexes) {
        select(indexes, -1);
    }

    /** The model keeps the row that was selected last. */
    @Override
    protected void confine() {
        if (widened != null) {
            widened.setSelectionMode(SelectionMode.SINGLE);
            widened = null;
        }
    }

    /** @param main the view's index of the row that should be the selected item, or a negative number for any */
    private void select(int[] indexes, int main) {
        MultipleSelectionModel<V> model =
                view == null ? null : view.selectionModel().getValue();
        if (view == null || model == null || !view.shows(rows)) {
            return;
        }
        View<V> control = view;
        int[] wanted = Arrays.stream(indexes)
                .map(index -> control.toView(rows, index))
                .filter(index -> index >= 0)
                .sorted()
                .toArray();
        if (wanted.length <= 1) {
            confine();
        } else if (model.getSelectionMode() == SelectionMode.SINGLE
                && !model.selectionModeProperty().isBound()) {
            widened = model;
            model.setSelectionMode(SelectionMode.MULTIPLE);
        }
        boolean hasMain = Arrays.binarySearch(wanted, main) >= 0;
        boolean hasColumns = columns.isEmpty() || columns.equals(CellSelection.columnsOf(model));
        if (hasColumns
                && isRight(model, wanted, view.items().getValue())
                && (!hasMain || model.getSelectedIndex() == main)) {
            return;
        }
        model.clearSelection();
        view.moveAnchor(-1);
        if (!columns.isEmpty() && model instanceof TableViewSelectionModel<V> cells) {
            Arrays.stream(wanted).forEach(row -> columns.forEach(column -> cells.select(row, column)));
        } else if (wanted.length == 1) {
            model.select(wanted[0]);
        } else if (wanted.length == view.items().getValue().size()) {
            model.selectAll();
        } else if (wanted.length > 0) {
            model.selectIndices(wanted[0], Arrays.copyOfRange(wanted, 1, wanted.length));
        }
        if (hasMain && model.getSelectedIndex() != main) {
            model.select(main);
        }
    }

    /** A selection model may have the right indexes, and still name a row's old version as the selected item. */
    @SuppressWarnings("ReferenceEquality")
    private static <V> boolean isRight(MultipleSelectionModel<V> model, int[] wanted, List<V> items) {
        int[] selected = model.getSelectedIndices().stream()
                .mapToInt(index -> index)
                .sorted()
                .toArray();
        int main = model.getSelectedIndex();
        return Arrays.equals(selected, wanted)
                && (wanted.length == 0
                        ? model.getSelectedItem() == null
                        : Arrays.binarySearch(wanted, main) >= 0 && model.getSelectedItem() == items.get(main));
    }
}
