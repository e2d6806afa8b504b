package dev.weir.swing;

import dev.weir.selectors.sorting.Alignment;
import dev.weir.store.ui.RowSource;
import dev.weir.store.ui.Session;
import java.beans.PropertyChangeListener;
import java.util.Arrays;
import java.util.List;
import javax.swing.DefaultListSelectionModel;
import javax.swing.JComponent;
import javax.swing.ListSelectionModel;
import javax.swing.event.ListSelectionListener;

/** A model whose widget has a {@link ListSelectionModel}, which counts rows in the widget's own order. */
abstract class SelectingLink<K, V> extends ModelLink<K, V> {
    /** For each event, a selection model shifts every bit up to the last selected. Past this many, selecting anew is quicker. */
    private static final long MAX_SHIFTED_BITS = 200_000;

    private final WidenedMode mode = new WidenedMode();

    <S> SelectingLink(Session<S, ?> session, RowSource<S, K, V> source) {
        super(session, source);
    }

    abstract ListSelectionModel selectionModel();

    /** False once the application has given the widget another model. */
    abstract boolean isInstalled();

    int toModel(int viewIndex) {
        return viewIndex;
    }

    /** Negative if the widget's own filter hides the row. */
    int toView(int modelIndex) {
        return modelIndex;
    }

    final void listenToSelection(Session<?, ?> session, JComponent widget) {
        ListSelectionListener listener = event -> selectionChanged();
        session.listen(
                listener,
                selectionModel()::addListSelectionListener,
                added -> selectionModel().removeListSelectionListener(added));
        session.<PropertyChangeListener>listen(
                event -> {
                    if ("selectionModel".equals(event.getPropertyName())) {
                        ((ListSelectionModel) event.getOldValue()).removeListSelectionListener(listener);
                        selectionModel().addListSelectionListener(listener);
                    }
                },
                widget::addPropertyChangeListener,
                widget::removePropertyChangeListener);
    }

    /** The model index that the row at a view index has after the changes, or -1. */
    final int follow(int viewIndex, Alignment changes) {
        return isShown(viewIndex) ? changes.follow(toModel(viewIndex)) : -1;
    }

    int viewSize() {
        return rows.size();
    }

    private boolean isShown(int viewIndex) {
        return viewIndex >= 0 && viewIndex < viewSize();
    }

    /** The selection is adjusting meanwhile, so listeners that wait for its end never see it on other rows. */
    @Override
    protected void show(List<V> before, List<V> after, Alignment changes, int[] selection) {
        if (!isInstalled()) {
            fireEvents(before, after, changes.runs());
            return;
        }
        ListSelectionModel model = selectionModel();
        int anchor = follow(model.getAnchorSelectionIndex(), changes);
        int lead = follow(model.getLeadSelectionIndex(), changes);
        boolean wasAdjusting = model.getValueIsAdjusting();
        model.setValueIsAdjusting(true);
        try {
            long shifts = changes.runs().stream()
                    .filter(run -> run.kind() != Alignment.Kind.UPDATED)
                    .count();
            if (shifts * model.getMaxSelectionIndex() > MAX_SHIFTED_BITS) {
                model.clearSelection();
            }
            fireEvents(before, after, changes.runs());
            select(selection);
            if (anchor >= 0 && lead >= 0) {
                placeCursor(model, toView(anchor), toView(lead));
            }
        } finally {
            model.setValueIsAdjusting(wasAdjusting);
        }
    }

    /** The arrow keys and the shift key go on from there. */
    static void placeCursor(ListSelectionModel model, int anchor, int lead) {
        if (anchor >= 0 && lead >= 0) {
            if (model instanceof DefaultListSelectionModel standard) {
                standard.moveLeadSelectionIndex(lead);
            }
            model.setAnchorSelectionIndex(anchor);
        }
    }

    @Override
    protected final int[] selection() {
        return !isInstalled()
                ? NONE
                : Arrays.stream(selectionModel().getSelectedIndices())
                        .filter(this::isShown)
                        .map(this::toModel)
                        .toArray();
    }

    @Override
    protected final void select(int[] indexes) {
        if (!isInstalled()) {
            return;
        }
        ListSelectionModel model = selectionModel();
        int[] wanted = Arrays.stream(indexes)
                .map(this::toView)
                .filter(index -> index >= 0)
                .sorted()
                .toArray();
        boolean wasAdjusting = model.getValueIsAdjusting();
        model.setValueIsAdjusting(true);
        try {
            mode.fit(model, wanted);
            if (Arrays.equals(wanted, model.getSelectedIndices())) {
                return;
            }
            model.clearSelection();
            for (int first = 0, last = 0; first < wanted.length; first = ++last) {
                while (last + 1 < wanted.length && wanted[last + 1] == wanted[last] + 1) {
                    last++;
                }
                model.addSelectionInterval(wanted[first], wanted[last]);
            }
        } finally {
            model.setValueIsAdjusting(wasAdjusting);
        }
    }

    @Override
    protected final void confine() {
        mode.confine(selectionModel());
    }

    @Override
    protected final boolean isSelecting() {
        return selectionModel().getValueIsAdjusting();
    }

    final List<V> selectedRows() {
        return Arrays.stream(selection()).mapToObj(rows::get).toList();
    }
}
