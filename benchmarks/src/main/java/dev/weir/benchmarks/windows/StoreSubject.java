package dev.weir.benchmarks.windows;

import dev.weir.selectors.Entities;
import dev.weir.selectors.Selectors;
import dev.weir.selectors.SortedSelector;
import dev.weir.store.Store;
import java.util.List;

/** A store with the default options, so the editing thread also runs the selectors, as it does in Glazed Lists. */
abstract class StoreSubject implements Subject {
    record Prices(Entities<Integer, Row> rows, boolean descending) {}

    final SortedSelector<Prices, Row> sorted =
            Selectors.selectEntities(Prices::rows).filter(Row::listed).sortedBy(Prices::descending, Row::order);
    final Store<Prices, Object> store;

    StoreSubject(List<Row> rows) {
        store = Store.create(
                new Prices(Entities.of(rows, Row::id), false),
                (prices, action) -> action instanceof Row row
                        ? new Prices(prices.rows().put(row.id(), row), prices.descending())
                        : new Prices(prices.rows(), (Boolean) action));
    }

    @Override
    public final void put(Row row) {
        store.dispatch(row);
    }

    @Override
    public final void sort(boolean descending) {
        store.dispatch(descending);
    }
}
