package dev.weir.store.ui;

import dev.weir.selectors.sorting.Alignment;
import dev.weir.selectors.sorting.Alignment.Run;
import io.vavr.collection.HashMap;
import io.vavr.collection.Map;
import java.util.List;
import java.util.function.Function;

/**
 * How often each key stands in one version of a list. The next version costs what differs. While the keys are those of
 * the table that the rows come from, they cannot repeat, and nothing is counted.
 */
record KeyCounts(Map<Object, Integer> counts, boolean repeats) {
    static final KeyCounts NONE = new KeyCounts(HashMap.empty(), false);

    <V> KeyCounts after(List<V> before, List<V> after, Alignment changes, Function<? super V, ?> keyOf) {
        if (changes.onlyReorders() || (counts.isEmpty() && changes.hasTablesKeys())) {
            return this;
        }
        Map<Object, Integer> next = counts;
        if (counts.isEmpty()) {
            next = add(next, after, keyOf, 1);
        } else {
            for (Run run : changes.runs()) {
                next = add(next, before.subList(run.oldIndex(), run.oldEnd()), keyOf, -1);
                next = add(next, after.subList(run.index(), run.end()), keyOf, 1);
            }
        }
        return new KeyCounts(next, next.size() < after.size());
    }

    private static <V> Map<Object, Integer> add(
            Map<Object, Integer> counts, List<V> rows, Function<? super V, ?> keyOf, int step) {
        for (V row : rows) {
            Object key = keyOf.apply(row);
            int count = counts.getOrElse(key, 0) + step;
            counts = count == 0 ? counts.remove(key) : counts.put(key, count);
        }
        return counts;
    }
}
