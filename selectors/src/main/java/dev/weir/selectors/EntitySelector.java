package dev.weir.selectors;

import io.vavr.control.Option;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * A selector of a table, from which incremental selectors chain. Each one starts from its last result and looks only at
 * the rows that changed, whether it is subscribed or called directly. Its result always equals what computing it afresh
 * would give, and is the same instance as before when the change did not affect it. A row that moves affects the
 * results that hold it, and a group moves with its first row.
 *
 * <p>Each call makes a new selector, so keep the ones that should share work in fields. The functions must be pure.
 * They may be called again for a row's old version, to take it out of a result. They run and fail as a {@linkplain
 * Selectors result function} does, and the next call goes on from the last good result. Set options other than {@link
 * #named} and {@link #with} last, since they return a plain selector.
 *
 * @param <S> the state
 * @param <K> the key
 * @param <V> the row
 * @see Selectors#selectEntities
 */
public interface EntitySelector<S, K, V> extends Selector<S, Entities<K, V>> {

    @Override
    EntitySelector<S, K, V> named(String name);

    @Override
    EntitySelector<S, K, V> with(SelectorOptions options);

    /** One row. Streams of equal keys share their work, and edits to other rows cost them nothing. */
    Selector<S, Option<V>> byId(K key);

    /** The keys in order, as an immutable list. It does not change when rows are only updated. */
    Selector<S, List<K>> ids();

    /** The rows that match, in the table's order. */
    EntitySelector<S, K, V> filter(Predicate<? super V> keep);

    /** The rows that match a value from the state. When that value changes, every row is tested once. */
    <T extends @Nullable Object> EntitySelector<S, K, V> filter(
            Function<? super S, ? extends T> input, BiPredicate<? super V, ? super T> keep);

    /** Each row transformed, under its key. The function must not return null. */
    <W> EntitySelector<S, K, W> mapValues(Function<? super V, ? extends W> transform);

    /** Each row transformed with a value from the state. When that value changes, every row is transformed once. */
    <T extends @Nullable Object, W> EntitySelector<S, K, W> mapValues(
            Function<? super S, ? extends T> input, BiFunction<? super V, ? super T, ? extends W> transform);

    /** The rows in groups, which stand in the order of their first rows. A group's key is never null. */
    <G> GroupedSelector<S, G, K, V> groupBy(Function<? super V, ? extends G> groupOf);

    /** The rows in sorted order. Rows that tie keep the table's order. An edit makes O(log n) comparisons. */
    SortedSelector<S, V> sortedBy(Comparator<? super V> order);

    /** The rows sorted by an order that a value from the state picks. When that value changes, they are sorted anew. */
    <T extends @Nullable Object> SortedSelector<S, V> sortedBy(
            Function<? super S, ? extends T> input, Function<? super T, ? extends Comparator<? super V>> orderOf);

    /** The number of rows. */
    Selector<S, Integer> count();

    /** The sum over all rows. It overflows as {@code long} addition does. */
    Selector<S, Long> sumLong(ToLongFunction<? super V> amount);

    /**
     * Folds the rows into one immutable value. The order in which rows are added must not matter, and {@code remove}
     * must undo {@code add} exactly, which floating-point addition does not.
     */
    <T> Selector<S, T> fold(T zero, BiFunction<T, ? super V, T> add, BiFunction<T, ? super V, T> remove);
}
