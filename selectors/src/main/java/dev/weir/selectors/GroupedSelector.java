package dev.weir.selectors;

import dev.weir.selectors.derive.OverPart;
import dev.weir.selectors.incremental.GroupsSelector;
import dev.weir.selectors.support.Require;
import java.util.Comparator;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * A selector of a table whose rows are groups. A group exists while it has a row. As a table it chains like any other,
 * so {@link #count()} counts the groups.
 *
 * @param <S> the state
 * @param <G> a group's key
 * @param <K> a row's key
 * @param <V> the row
 * @see EntitySelector#groupBy
 * @see EntitySelector#groupByEach
 */
public interface GroupedSelector<S, G, K, V> extends EntitySelector<S, G, Entities<K, V>> {

    @Override
    GroupedSelector<S, G, K, V> named(String name);

    @Override
    GroupedSelector<S, G, K, V> with(SelectorOptions options);

    /** One group's rows, or an empty table. Edits to other groups cost its streams nothing. */
    EntitySelector<S, K, V> group(G key);

    /** The group whose key comes from the state, or an empty table, also for a null key. */
    default EntitySelector<S, K, V> groupFrom(Function<? super S, ? extends @Nullable G> key) {
        return GroupsSelector.reading(this).groupFrom(key);
    }

    /** Each group's number of rows. */
    default EntitySelector<S, G, Integer> countEach() {
        return GroupsSelector.reading(this).countEach();
    }

    /** Each group's {@linkplain #min least} row. */
    default EntitySelector<S, G, V> minEach(Comparator<? super V> order) {
        return GroupsSelector.reading(this).minEach(order);
    }

    /** Each group's {@linkplain #max greatest} row. */
    default EntitySelector<S, G, V> maxEach(Comparator<? super V> order) {
        return GroupsSelector.reading(this).maxEach(order);
    }

    /**
     * Each group's {@link #fold}. An edit costs one row's work, where {@link #mapValues} would hand a function the
     * whole group.
     */
    <T> EntitySelector<S, G, T> foldEach(T zero, BiFunction<T, ? super V, T> add, BiFunction<T, ? super V, T> remove);

    /** Each group's {@link #sumLong}. */
    EntitySelector<S, G, Long> sumEach(ToLongFunction<? super V> amount);

    @Override
    default <T> GroupedSelector<T, G, K, V> over(Function<? super T, ? extends S> part) {
        return GroupsSelector.<T, G, K, V>reading(OverPart.of(Require.notNull(part, "over", "the part"), this));
    }
}
