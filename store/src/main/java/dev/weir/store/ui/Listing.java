package dev.weir.store.ui;

import dev.weir.selectors.Entities;
import dev.weir.selectors.sorting.Alignment;
import dev.weir.selectors.support.Erased;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;

/**
 * One version of a widget's rows.
 *
 * @param keyOf matches the rows of a list that has no keys of its own
 */
record Listing<K, V>(List<V> rows, IntFunction<K> keyAt, Function<? super V, ?> keyOf, KeyCounts keys) {

    static <K, V> Listing<K, V> of(List<? extends V> rows, Function<? super V, ? extends K> keyOf) {
        return new Listing<>(Erased.cast(rows), index -> keyOf.apply(rows.get(index)), keyOf, KeyCounts.NONE);
    }

    static <K, V> Listing<K, V> of(Entities<K, V> table) {
        return new Listing<>(table.values(), table.keys()::get, Function.identity(), KeyCounts.NONE);
    }

    Listing<K, V> countingKeys(Listing<K, V> before, Alignment changes) {
        return new Listing<>(rows, keyAt, keyOf, before.keys.after(before.rows, rows, changes, keyOf));
    }
}
