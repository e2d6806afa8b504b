package dev.weir.swing;

import javax.swing.ListSelectionModel;
import org.jspecify.annotations.Nullable;

/**
 * A selection mode limits what the user may choose. But a row can move in between the selected ones, and the state can
 * hold any keys. A widget must not show fewer rows than an action would take, so its mode gives way for that long.
 */
final class WidenedMode {
    private @Nullable ListSelectionModel widened;
    private int ownMode;

    /** Gives the model its own mode if these ascending indexes fit that, and else one that they do. */
    void fit(ListSelectionModel model, int[] indexes) {
        int own = isWidened(model) ? ownMode : model.getSelectionMode();
        boolean fits = fits(own, indexes);
        ownMode = own;
        widened = fits ? null : model;
        int mode = fits ? own : ListSelectionModel.MULTIPLE_INTERVAL_SELECTION;
        if (mode != model.getSelectionMode()) {
            model.setSelectionMode(mode);
        }
    }

    /** Leaves what the user's gesture would have selected in the model's own mode. */
    void confine(ListSelectionModel model) {
        if (isWidened(model)) {
            int lead = model.getLeadSelectionIndex();
            int anchor = ownMode == ListSelectionModel.SINGLE_SELECTION ? lead : model.getAnchorSelectionIndex();
            if (!fits(ownMode, model.getSelectedIndices()) && model.isSelectedIndex(lead)) {
                model.setSelectionInterval(anchor, lead);
            }
            fit(model, model.getSelectedIndices());
            SelectingLink.placeCursor(model, anchor, lead);
        }
    }

    /** False also once the application has set a mode itself. */
    private boolean isWidened(ListSelectionModel model) {
        return model.equals(widened) && model.getSelectionMode() == ListSelectionModel.MULTIPLE_INTERVAL_SELECTION;
    }

    private static boolean fits(int mode, int[] indexes) {
        return indexes.length <= 1
                || mode == ListSelectionModel.MULTIPLE_INTERVAL_SELECTION
                || (mode == ListSelectionModel.SINGLE_INTERVAL_SELECTION
                        && indexes[indexes.length - 1] - indexes[0] == indexes.length - 1);
    }
}
