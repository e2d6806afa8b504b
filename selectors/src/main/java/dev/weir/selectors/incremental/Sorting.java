package dev.weir.selectors.incremental;

import dev.weir.selectors.derive.Definition;
import dev.weir.selectors.entities.Moves;
import dev.weir.selectors.incremental.TableIncrement.Update;
import dev.weir.selectors.sorting.Ranking;
import dev.weir.selectors.support.Require;
import dev.weir.selectors.tree.Delta;
import dev.weir.selectors.tree.RowTree;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The state of a sorted selector. As in a {@link DerivedTable}, rows that only got other positions leave users the old
 * instance.
 */
@SuppressWarnings("ReferenceEquality") // What has not changed is the same instance.
record Sorting<K, V>(Ranking<K, V> exact, Ranking<K, V> shown) {
    /** Moving one row within a sorted tree costs as much as carrying this many over into a new one. */
    private static final int ROWS_PER_MOVED_ROW = 48;

    static <K, V> Definition define(List<?> inputs, Function<@Nullable Object, Comparator<? super V>> orderOf) {
        Ranking<K, V> none = Ranking.of(RowTree.empty(), (unused, unusedToo) -> 0);
        return new TableIncrement<K, V, Sorting<K, V>>(
                        new Sorting<>(none, none), update -> update.state().next(update, orderOf), Sorting::shown)
                .over(inputs, "sortedBy");
    }

    private Sorting<K, V> next(
            Update<K, V, Sorting<K, V>> update, Function<@Nullable Object, Comparator<? super V>> orderOf) {
        boolean whole = shown.wasReadWhole();
        if (update.argumentChanged()) {
            Comparator<? super V> order =
                    Require.notNull(orderOf.apply(update.argument()), "sortedBy", "the comparator");
            Ranking<K, V> sorted = Ranking.of(update.after().rows(), order);
            // Sorting now, and not when it is read, lets a debugger charge the time to this selector.
            if (whole) {
                sorted.all();
            }
            return new Sorting<>(sorted, sorted);
        }
        List<Delta<K, V>> deltas = TableIncrement.fewDeltas(update.before(), update.after(), ROWS_PER_MOVED_ROW);
        Ranking<K, V> next = exact.next(update.after().rows(), deltas, whole);
        if (next == exact) {
            return this;
        }
        boolean mayLookAlike = deltas == null || new Moves<>(update.before(), update.after(), deltas).any();
        return new Sorting<>(next, mayLookAlike && next.looksLike(exact) ? shown : next);
    }
}
