package dev.weir.selectors;

import dev.weir.selectors.derive.OverPart;
import dev.weir.selectors.incremental.TableSelector;
import dev.weir.selectors.support.Require;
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
 * the rows that changed, whether it is subscribed or called directly, unless so many did that starting afresh is quicker. Its result always equals what computing it afresh
 * would give, and is the same instance as before when the change did not affect it. A row that moves affects the
 * results in which it passes another.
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

    /** The row whose key comes from the state, such as the selected one. A null key picks none. */
    default Selector<S, Option<V>> byIdFrom(Function<? super S, ? extends @Nullable K> key) {
        return TableSelector.<S, K, V>of(this).byIdFrom(key);
    }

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

    /**
     * Combines each row with the row of {@code right} that its foreign key names, and leaves out those that have none.
     * The result has this table's keys and order. A null key matches nothing, and {@code combine} must not return null.
     * An edit to the right table costs the rows that refer to it.
     *
     * <p>With a {@linkplain #groupBy grouped} table on the right, a row gets all its children.
     */
    default <F, R, W> EntitySelector<S, K, W> join(
            Function<? super S, ? extends Entities<F, R>> right,
            Function<? super V, ? extends @Nullable F> foreignKey,
            BiFunction<? super V, ? super R, ? extends W> combine) {
        return TableSelector.<S, K, V>of(this).<F, R, W>join(right, foreignKey, combine);
    }

    /** A {@link #join} that keeps every row, and hands {@code None} over where there is no match. */
    default <F, R, W> EntitySelector<S, K, W> leftJoin(
            Function<? super S, ? extends Entities<F, R>> right,
            Function<? super V, ? extends @Nullable F> foreignKey,
            BiFunction<? super V, ? super Option<R>, ? extends W> combine) {
        return TableSelector.<S, K, V>of(this).<F, R, W>leftJoin(right, foreignKey, combine);
    }

    /** The rows in groups, which stand in the order of their first rows. A group's key is never null. */
    <G> GroupedSelector<S, G, K, V> groupBy(Function<? super V, ? extends G> groupOf);

    /**
     * Like {@link #groupBy}, but a row stands once in each group that the function lists, and may stand in none. Groups
     * that have the same first row stand in the order in which it lists them.
     */
    default <G> GroupedSelector<S, G, K, V> groupByEach(Function<? super V, ? extends Iterable<? extends G>> groupsOf) {
        return TableSelector.<S, K, V>of(this).<G>groupByEach(groupsOf);
    }

    /** The rows in sorted order. Rows that tie keep the table's order. An edit makes O(log n) comparisons. */
    SortedSelector<S, V> sortedBy(Comparator<? super V> order);

    /** The rows sorted by an order that a value from the state picks. When that value changes, they are sorted anew. */
    <T extends @Nullable Object> SortedSelector<S, V> sortedBy(
            Function<? super S, ? extends T> input, Function<? super T, ? extends Comparator<? super V>> orderOf);

    /** The number of rows. */
    Selector<S, Integer> count();

    /** The least row, or of those that tie the first. Every edit makes O(log n) comparisons, also removing that row. */
    default Selector<S, Option<V>> min(Comparator<? super V> order) {
        return TableSelector.<S, K, V>of(this).min(order);
    }

    /** The greatest row, or of those that tie the first. It costs what {@link #min} does. */
    default Selector<S, Option<V>> max(Comparator<? super V> order) {
        return TableSelector.<S, K, V>of(this).max(order);
    }

    /** The sum over all rows. It overflows as {@code long} addition does. */
    Selector<S, Long> sumLong(ToLongFunction<? super V> amount);

    /**
     * Folds the rows into one immutable value. The order in which rows are added must not matter, and {@code remove}
     * must undo {@code add} exactly, which floating-point addition does not.
     */
    <T> Selector<S, T> fold(T zero, BiFunction<T, ? super V, T> add, BiFunction<T, ? super V, T> remove);

    /**
     * This selector for a larger state, of which {@code part} picks what it reads. Both share their work, so one index
     * serves a reducer, which calls it on the part, and the views of the whole state.
     */
    @Override
    default <T> EntitySelector<T, K, V> over(Function<? super T, ? extends S> part) {
        return TableSelector.<T, K, V>of(OverPart.of(Require.notNull(part, "over", "the part"), this));
    }
}
