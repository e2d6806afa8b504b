package dev.weir.benchmarks;

import static dev.weir.selectors.Selectors.createCachedSelector;
import static dev.weir.selectors.Selectors.createSelector;
import static dev.weir.selectors.Selectors.selectEntities;

import dev.weir.selectors.CachePolicy;
import dev.weir.selectors.Entities;
import dev.weir.selectors.Equality;
import dev.weir.store.Reducer;
import dev.weir.store.Store;
import io.vavr.Tuple;
import io.vavr.collection.Vector;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import reactor.core.publisher.Flux;

/** Runs many different selectors, reducers and subscribers, so that shared call sites see many types. */
final class Shapes {
    private static final int ROUNDS = 20_000;

    private Shapes() {}

    private record Wide(long a, String b, Vector<Integer> c, Entities<Integer, Long> rows) {
        Wide next(Integer step) {
            return new Wide(a + step, "s" + a % 3, c.update(0, step), rows.put((int) (a % 50), a));
        }
    }

    /** Gives Weir and the sink store the same variety. */
    static void exercise() {
        var rows = selectEntities(Wide::rows);
        var keyed = createCachedSelector((Wide wide, Integer key) -> wide.a(), (wide, key) -> key, (a, key) -> a + key);
        List<Function<Wide, ?>> selectors = List.of(
                Wide::a,
                Wide::b,
                wide -> wide.c().head(),
                createSelector(Wide::a, a -> a / 2),
                createSelector(Wide::b, Wide::c, Tuple::of),
                createSelector(Wide::a, Wide::b, Wide::c, (a, b, c) -> b + c.size())
                        .maxSize(4),
                createSelector(Wide::c, Vector::reverse).resultEqualityCheck(Equality.shallow()),
                createSelector(Wide::c, Vector::size).weak(),
                keyed.bind(1),
                keyed.cache(CachePolicy.unbounded()).bind(2),
                rows.byId(3),
                rows.filter(row -> row % 2 == 0).count(),
                rows.sortedBy(Comparator.naturalOrder()).top(3));
        Wide start = new Wide(0, "", Vector.of(1, 2), Entities.empty());
        List<Reducer<Wide, Integer>> reducers = List.of(
                Wide::next,
                (wide, step) -> wide.next(step + 1),
                (wide, step) -> wide.next(1).next(2));
        LongAdder heard = new LongAdder();
        for (Reducer<Wide, Integer> reducer : reducers) {
            Store<Wide, Integer> store = Store.create(start, reducer);
            SinkStore<Wide, Integer> sinkStore = new SinkStore<>(start, reducer);
            for (Function<Wide, ?> selector : selectors) {
                for (Flux<?> stream : List.<Flux<?>>of(store.select(selector), sinkStore.select(selector))) {
                    stream.subscribe(value -> heard.increment());
                    stream.map(Object::getClass).subscribe(type -> heard.add(2));
                    stream.filter(Objects::nonNull).subscribe(value -> heard.decrement());
                }
            }
            for (int i = 0; i < ROUNDS; i++) {
                store.dispatch(1);
                sinkStore.dispatch(1);
            }
        }
    }
}
