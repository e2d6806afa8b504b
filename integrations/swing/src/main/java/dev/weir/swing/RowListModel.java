package dev.weir.swing;

import dev.weir.selectors.sorting.Alignment.Kind;
import java.util.List;
import java.util.Objects;
import javax.swing.AbstractListModel;
import javax.swing.ComboBoxModel;
import org.jspecify.annotations.Nullable;

/** The model of a list or a combo box. The chosen item is the state's to change, so it stays when its row goes. */
@SuppressWarnings("serial") // A binding is not serialized.
final class RowListModel<V> extends AbstractListModel<V> implements ComboBoxModel<V> {
    private final List<V> rows;
    private @Nullable Object chosen;

    RowListModel(List<V> rows) {
        this.rows = rows;
    }

    void fire(Kind kind, int first, int last) {
        switch (kind) {
            case REMOVED -> fireIntervalRemoved(this, first, last);
            case INSERTED -> fireIntervalAdded(this, first, last);
            case UPDATED -> fireContentsChanged(this, first, last);
        }
    }

    @Override
    public int getSize() {
        return rows.size();
    }

    /** Null past either end, which a combo box relies on. */
    @Override
    @SuppressWarnings("NullAway")
    public V getElementAt(int index) {
        return index >= 0 && index < rows.size() ? rows.get(index) : null;
    }

    @Override
    public void setSelectedItem(@Nullable Object item) {
        if (!Objects.equals(item, chosen)) {
            chosen = item;
            fireContentsChanged(this, -1, -1);
        }
    }

    @Override
    public @Nullable Object getSelectedItem() {
        return chosen;
    }
}
