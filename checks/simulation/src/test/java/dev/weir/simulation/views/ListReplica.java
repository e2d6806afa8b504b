package dev.weir.simulation.views;

import dev.weir.selectors.ListChanges;
import java.util.ArrayList;
import java.util.List;

/** A list widget. It takes its rows from the edits alone. */
final class ListReplica<V> {
    private final List<V> rows = new ArrayList<>();

    List<V> apply(ListChanges<V> changes) {
        require(rows.equals(changes.before()), "before()");
        changes.edits().forEach(this::make);
        require(rows.equals(changes.after()), "after()");
        return new ArrayList<>(rows);
    }

    private void make(ListChanges.Edit<V> edit) {
        if (edit instanceof ListChanges.Removed<V> removed) {
            require(rows.remove(removed.index()).equals(removed.row()), edit);
        } else if (edit instanceof ListChanges.Moved<V> moved) {
            require(moved.from() != moved.to(), edit);
            rows.add(moved.to(), rows.remove(moved.from()));
        } else if (edit instanceof ListChanges.Inserted<V> inserted) {
            rows.add(inserted.index(), inserted.row());
        } else if (edit instanceof ListChanges.Updated<V> updated) {
            rows.set(updated.index(), updated.row());
        }
    }

    private static void require(boolean holds, Object part) {
        if (!holds) {
            throw new IllegalStateException("ListChanges does not fit the widget in " + part);
        }
    }
}
