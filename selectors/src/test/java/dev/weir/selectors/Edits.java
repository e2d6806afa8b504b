package dev.weir.selectors;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;

/** Plays {@link ListChanges} on a list, as a widget would. */
final class Edits {
    private Edits() {}

    @SuppressWarnings("unchecked")
    static List<Object> listOf(Object list) {
        return (List<Object>) list;
    }

    static <V> void apply(ListChanges<V> changes, List<V> widget) {
        assertThat(widget).isEqualTo(changes.before());
        for (ListChanges.Edit<V> edit : changes.edits()) {
            if (edit instanceof ListChanges.Removed<V> removed) {
                assertThat(widget.remove(removed.index())).isEqualTo(removed.row());
            } else if (edit instanceof ListChanges.Moved<V> moved) {
                widget.add(moved.to(), widget.remove(moved.from()));
            } else if (edit instanceof ListChanges.Inserted<V> inserted) {
                widget.add(inserted.index(), inserted.row());
            } else if (edit instanceof ListChanges.Updated<V> updated) {
                widget.set(updated.index(), updated.row());
            }
        }
        assertThat(widget).isEqualTo(changes.after());
    }
}
