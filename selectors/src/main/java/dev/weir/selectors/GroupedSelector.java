package dev.weir.selectors;

import java.util.function.BiFunction;
import java.util.function.ToLongFunction;

/**
 * A selector of a table whose rows are groups. A group exists while it has a row. As a table it chains like any other,
 * so {@link #count()} counts the groups.
 *
 * @param <S> the state
 * @param <G> a group's key
 * @param <K> a row's key
 * @param <V> the row
 * @see EntitySelector#groupBy
 */
public interface GroupedSelector<S, G, K, V> extends EntitySelector<S, G, Entities<K, V>> {

    @Override
    GroupedSelector<S, G, K, V> named(String name);

    @Override
    GroupedSelector<S, G, K, V> with(SelectorOptions options);

    /** One group's rows, or an empty table. Edits to other groups cost its streams nothing. */
    EntitySelector<S, K, V> group(G key);

    /**
     * Each group's {@link #fold}. An edit costs one row's work, where {@link #mapValues} would hand a function the
     * whole group.
     */
    <T> EntitySelector<S, G, T> foldEach(T zero, BiFunction<T, ? super V, T> add, BiFunction<T, ? super V, T> remove);

    /** Each group's {@link #sumLong}. */
    EntitySelector<S, G, Long> sumEach(ToLongFunction<? super V> amount);
}
