package dev.weir.selectors.incremental;

import dev.weir.selectors.derive.Definition;
import dev.weir.selectors.entities.Delta;
import dev.weir.selectors.entities.Row;
import dev.weir.selectors.entities.Table;
import dev.weir.selectors.support.Erased;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Filtering and mapping: each row gives one row of the result, in its place, or none. */
final class Projection {
    private Projection() {}

    /** Gets a row's value and the second input's, and returns null to leave the row out. */
    interface RowFunction<V, W> {
        @Nullable
        W apply(V row, @Nullable Object argument);
    }

    static <K, V, W> Definition define(List<?> inputs, RowFunction<V, W> project) {
        return Transition.<K, V, Table<K, W>>define(inputs, Table.empty(), transition -> {
            List<Delta<K, W>> edits = new ArrayList<>();
            for (Delta<K, V> delta : transition.deltas()) {
                Row<K, V> source = delta.after();
                Row<K, W> old = transition.result().row(delta.key());
                Row<K, W> row = null;
                if (source != null) {
                    W value = transition.stillHolds(delta)
                            ? (old == null ? null : old.value())
                            : project.apply(source.value(), transition.argument());
                    row = value == null ? null : sharing(source, value);
                }
                if (old != null || row != null) {
                    edits.add(new Delta<>(delta.key(), old, row));
                }
            }
            return transition.result().apply(edits);
        });
    }

    private static <K, W> Row<K, W> sharing(Row<K, ?> source, W value) {
        return source.value() == value ? Erased.cast(source) : new Row<>(source.place(), value);
    }
}
