package dev.weir.selectors.incremental;

import dev.weir.selectors.derive.Definition;
import dev.weir.selectors.incremental.TableIncrement.Update;
import java.util.List;

/** A table's keys. A view of the table itself would keep its rows alive long after they have been replaced. */
record KeyList<K>(DerivedTable<K, Boolean> table, List<K> keys) {

    static <K, V> Definition define(Object source) {
        return new TableIncrement<K, V, KeyList<K>>(
                        new KeyList<>(DerivedTable.empty(), List.of()),
                        update -> update.state().next(update),
                        KeyList::keys)
                .over(List.of(source), "ids");
    }

    @SuppressWarnings("ReferenceEquality") // An unchanged table is the same instance.
    private <V> KeyList<K> next(Update<K, V, KeyList<K>> update) {
        DerivedTable<K, Boolean> next = new Projection<>(update.before(), update.after(), table, row -> true).run();
        return new KeyList<>(
                next, next.shown() == table.shown() ? keys : next.shown().keys());
    }
}
