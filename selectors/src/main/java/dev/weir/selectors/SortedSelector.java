package dev.weir.selectors;

import dev.weir.selectors.support.Require;
import java.util.List;
import java.util.function.Function;

/**
 * A selector of rows in sorted order, as an immutable list whose {@code get} takes O(log n).
 *
 * @param <S> the state
 * @param <V> the row
 * @see EntitySelector#sortedBy(Comparator)
 */
public interface SortedSelector<S, V> extends Selector<S, List<V>> {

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
}
