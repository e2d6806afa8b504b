package dev.weir.selectors;

import dev.weir.selectors.entities.Changes;
import dev.weir.selectors.support.Require;
import java.util.List;
import java.util.function.Function;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;

/**
 * A selector of rows in sorted order, as an immutable list whose {@code get} takes O(log n).
 *
 * <p>While only windows read it, it sorts little more than they show. Reading further, or edits that use up the sorted
 * rows, cost one more pass over the table, and each such pass sorts twice as far as the last.
 *
 * @param <S> the state
 * @param <V> the row
 * @see EntitySelector#sortedBy(Comparator)
 */
public interface SortedSelector<S, V> extends Selector<S, List<V>> {

    /**
     * Turns a stream of sorted lists, or of windows, into a stream of edits by index, for a list widget. The first
     * element inserts every row. Each later one compares with the list before it in this stream, so nothing is lost when
     * the source skips versions; one with no difference is left out. Demand and termination pass through.
     *
     * <pre>{@code
     * store.select(sorted, uiScheduler).transform(SortedSelector::changes).subscribe(model::apply);
     * }</pre>
     */
    static <V> Flux<ListChanges<V>> changes(Publisher<List<V>> lists) {
        return Changes.<List<V>, ListChanges<V>>stream(
                Require.notNull(lists, "SortedSelector.changes", "the publisher"),
                List.of(),
                ListChanges::between,
                ListChanges::isEmpty);
    }

    @Override
    SortedSelector<S, V> named(String name);

    @Override
    SortedSelector<S, V> with(SelectorOptions options);

    /** The first {@code count} rows, or all if there are fewer. It does not change for an edit outside them. */
    default Selector<S, List<V>> top(int count) {
        return window(0, Require.atLeast(0, count, "top"));
    }

    /**
     * Up to {@code count} rows from {@code offset} on. It changes only when other rows, or other versions of them, come
     * to stand there. An edit costs O(log n + count).
     */
    Selector<S, List<V>> window(int offset, int count);

    /** A window whose offset comes from the state, as when a list scrolls or pages. */
    Selector<S, List<V>> window(Function<? super S, Integer> offset, int count);

    /** A window whose offset and size both come from the state, as for a page size or a "show more" button. */
    default Selector<S, List<V>> window(Function<? super S, Integer> offset, Function<? super S, Integer> count) {
        return Selectors.createSelector(
                this,
                offset,
                count,
                (rows, from, size) -> rows.stream().skip(from).limit(size).toList());
    }
}
