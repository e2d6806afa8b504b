package dev.weir.selectors.incremental;

import dev.weir.selectors.Entities;
import dev.weir.selectors.EntitySelector;
import dev.weir.selectors.GroupedSelector;
import dev.weir.selectors.Selector;
import dev.weir.selectors.SelectorOptions;
import dev.weir.selectors.derive.Definition;
import dev.weir.selectors.support.Require;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** A selector of groups. */
public final class GroupsSelector<S, G, K, V> extends TableSelector<S, G, Entities<K, V>>
        implements GroupedSelector<S, G, K, V> {

    GroupsSelector(Definition definition) {
        super(definition);
    }

    private GroupsSelector(Selector<S, Entities<G, Entities<K, V>>> original) {
        super(original);
    }

    public static <S, G, K, V> GroupedSelector<S, G, K, V> reading(Function<S, Entities<G, Entities<K, V>>> groups) {
        return new GroupsSelector<>(TableSelector.definitionOf(groups));
    }

    @Override
    public GroupedSelector<S, G, K, V> named(String name) {
        return (GroupsSelector<S, G, K, V>) super.named(name);
    }

    @Override
    public GroupedSelector<S, G, K, V> with(SelectorOptions options) {
        return new GroupsSelector<>(super.with(options));
    }

    @Override
    public EntitySelector<S, K, V> group(G key) {
        return new TableSelector<>(new RowInput(this, Require.notNull(key, "group", "the key"), true).definition());
    }

    @Override
    public EntitySelector<S, K, V> groupFrom(Function<? super S, ? extends @Nullable G> key) {
        return new TableSelector<>(picking(key, "groupFrom", group -> group.getOrElse(Entities.empty())));
    }

    @Override
    public EntitySelector<S, G, Integer> countEach() {
        return this.<Integer>project(List.of(this), "countEach", none -> Entities::size);
    }

    @Override
    public EntitySelector<S, G, V> minEach(Comparator<? super V> order) {
        return new TableSelector<>(Extreme.<K, V>least(order, "minEach").overEachGroup(this));
    }

    @Override
    public EntitySelector<S, G, V> maxEach(Comparator<? super V> order) {
        return new TableSelector<>(Extreme.<K, V>greatest(order, "maxEach").overEachGroup(this));
    }

    @Override
    public <T> EntitySelector<S, G, T> foldEach(
            T zero, BiFunction<T, ? super V, T> add, BiFunction<T, ? super V, T> remove) {
        return new TableSelector<>(Fold.<V, T>of(zero, add, remove).overEachGroup(this, "foldEach"));
    }

    @Override
    public EntitySelector<S, G, Long> sumEach(ToLongFunction<? super V> amount) {
        return new TableSelector<>(Fold.<V>sum(amount).overEachGroup(this, "sumEach"));
    }
}
