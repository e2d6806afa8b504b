package dev.weir.selectors.incremental;

import dev.weir.selectors.Entities;
import dev.weir.selectors.EntitySelector;
import dev.weir.selectors.GroupedSelector;
import dev.weir.selectors.Selector;
import dev.weir.selectors.SelectorOptions;
import dev.weir.selectors.SortedSelector;
import dev.weir.selectors.derive.Definition;
import dev.weir.selectors.derive.DerivedSelector;
import dev.weir.selectors.derive.Increment;
import dev.weir.selectors.derive.Inputs;
import dev.weir.selectors.equality.StandardEquality;
import dev.weir.selectors.graph.Derivation;
import dev.weir.selectors.memoize.Computation;
import dev.weir.selectors.support.Erased;
import dev.weir.selectors.support.Names;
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

/** A selector of a table, with the incremental selectors that chain from it. */
public class TableSelector<S, K, V> extends DerivedSelector<S, Entities<K, V>> implements EntitySelector<S, K, V> {

    /** Makes selectors of one function share a node. */
    private record TableOf(Object function) {}

    TableSelector(Definition definition) {
        super(definition);
    }

    TableSelector(Selector<S, Entities<K, V>> original) {
        super(original);
    }

    public static <S, K, V> EntitySelector<S, K, V> of(Function<? super S, ? extends Entities<K, V>> table) {
        return new TableSelector<>(definitionOf(table));
    }

    static Definition definitionOf(Function<?, ?> table) {
        Computation checked = values -> {
            if (values[0] == null) {
                throw new NullPointerException("selectEntities: the function '" + Names.of(table)
                        + "' returned null. Keep Entities.empty() in the state for a table with no rows.");
            }
            return values[0];
        };
        return new Definition(Inputs.of(List.of(table)), checked, null, new TableOf(Derivation.identityOf(table)))
                .as("entities");
    }

    @Override
    public EntitySelector<S, K, V> named(String name) {
        return (TableSelector<S, K, V>) super.named(name);
    }

    @Override
    public EntitySelector<S, K, V> with(SelectorOptions options) {
        return new TableSelector<>(super.with(options));
    }

    @Override
    public final Selector<S, Option<V>> byId(K key) {
        return new DerivedSelector<>(new RowInput(this, Require.notNull(key, "byId", "the key"), false).definition());
    }

    @Override
    public final Selector<S, Option<V>> byIdFrom(Function<? super S, ? extends @Nullable K> key) {
        return new DerivedSelector<>(picking(key, "byIdFrom", row -> row));
    }

    /** Reads the row whose key comes from the state. */
    final Definition picking(Object keyInput, String operation, Function<Option<V>, Object> result) {
        Increment increment = (previous, values) -> {
            K key = Erased.cast(values[1]);
            Object picked = result.apply(
                    values[1] == null
                            ? Option.none()
                            : Erased.<Entities<K, V>>cast(values[0]).get(key));
            return previous != null && StandardEquality.test(previous.state(), picked) ? previous.state() : picked;
        };
        return Definition.incremental(andInput(keyInput, operation), increment).as(operation);
    }

    @Override
    public final Selector<S, List<K>> ids() {
        return new DerivedSelector<>(KeyList.<K, V>define(this));
    }

    @Override
    public final EntitySelector<S, K, V> filter(Predicate<? super V> keep) {
        Require.notNull(keep, "filter", "the predicate");
        return project(List.of(this), "filter", none -> row -> keep.test(row) ? row : null);
    }

    @Override
    public final <T extends @Nullable Object> EntitySelector<S, K, V> filter(
            Function<? super S, ? extends T> input, BiPredicate<? super V, ? super T> keep) {
        Require.notNull(keep, "filter", "the predicate");
        return project(
                andInput(input, "filter"),
                "filter",
                argument -> row -> keep.test(row, Erased.<T>cast(argument)) ? row : null);
    }

    @Override
    public final <W> EntitySelector<S, K, W> mapValues(Function<? super V, ? extends W> transform) {
        Require.notNull(transform, "mapValues", "the function");
        return this.<W>project(List.of(this), "mapValues", none -> row -> mapped(transform.apply(row), "mapValues"));
    }

    @Override
    public final <T extends @Nullable Object, W> EntitySelector<S, K, W> mapValues(
            Function<? super S, ? extends T> input, BiFunction<? super V, ? super T, ? extends W> transform) {
        Require.notNull(transform, "mapValues", "the function");
        return this.<W>project(
                andInput(input, "mapValues"),
                "mapValues",
                argument -> row -> mapped(transform.apply(row, Erased.<T>cast(argument)), "mapValues"));
    }

    final <W> EntitySelector<S, K, W> project(
            List<?> inputs, String operation, Function<@Nullable Object, RowFunction<V, W>> functionFor) {
        return new TableSelector<>(Projection.<K, V, W>define(inputs, operation, functionFor));
    }

    private static <W> W mapped(@Nullable W value, String operation) {
        if (value == null) {
            throw new NullPointerException(
                    operation + ": the function returned null. Return an Option, or filter first.");
        }
        return value;
    }

    @Override
    public final <F, R, W> EntitySelector<S, K, W> join(
            Function<? super S, ? extends Entities<F, R>> right,
            Function<? super V, ? extends @Nullable F> foreignKey,
            BiFunction<? super V, ? super R, ? extends W> combine) {
        Require.notNull(combine, "join", "the combining function");
        return this.<F, R, W>joining(
                right,
                foreignKey,
                "join",
                (row, partner) -> partner == null ? null : mapped(combine.apply(row, partner), "join"));
    }

    @Override
    public final <F, R, W> EntitySelector<S, K, W> leftJoin(
            Function<? super S, ? extends Entities<F, R>> right,
            Function<? super V, ? extends @Nullable F> foreignKey,
            BiFunction<? super V, ? super Option<R>, ? extends W> combine) {
        Require.notNull(combine, "leftJoin", "the combining function");
        return this.<F, R, W>joining(
                right,
                foreignKey,
                "leftJoin",
                (row, partner) -> mapped(combine.apply(row, Option.of(partner)), "leftJoin"));
    }

    private <F, R, W> EntitySelector<S, K, W> joining(
            Function<? super S, ? extends Entities<F, R>> right,
            Function<? super V, ? extends @Nullable F> foreignKey,
            String operation,
            Join.Combiner<V, R, W> combiner) {
        Require.notNull(right, operation, "the other table");
        Require.notNull(foreignKey, operation, "the key function");
        Object table = right instanceof TableSelector ? right : TableSelector.<S, F, R>of(right);
        return new TableSelector<>(new Join<K, V, F, R, W>(foreignKey, combiner).define(this, table, operation));
    }

    @Override
    public final <G> GroupedSelector<S, G, K, V> groupByEach(
            Function<? super V, ? extends Iterable<? extends G>> groupsOf) {
        Require.notNull(groupsOf, "groupByEach", "the function");
        return new GroupsSelector<>(Grouping.<G, K, V>define(this, "groupByEach", new Membership.Many<>(groupsOf)));
    }

    @Override
    public final <G> GroupedSelector<S, G, K, V> groupBy(Function<? super V, ? extends G> groupOf) {
        Require.notNull(groupOf, "groupBy", "the function");
        return new GroupsSelector<>(Grouping.<G, K, V>define(this, "groupBy", new Membership.One<>(groupOf)));
    }

    @Override
    public final SortedSelector<S, V> sortedBy(Comparator<? super V> order) {
        Require.notNull(order, "sortedBy", "the comparator");
        return new RankingSelector<>(Sorting.<K, V>define(List.of(this), none -> order));
    }

    @Override
    public final <T extends @Nullable Object> SortedSelector<S, V> sortedBy(
            Function<? super S, ? extends T> input, Function<? super T, ? extends Comparator<? super V>> orderOf) {
        Require.notNull(orderOf, "sortedBy", "the function");
        return new RankingSelector<>(
                Sorting.<K, V>define(andInput(input, "sortedBy"), argument -> orderOf.apply(Erased.<T>cast(argument))));
    }

    @Override
    public final Selector<S, Integer> count() {
        Function<Entities<K, V>, Integer> size = Entities::size;
        return new DerivedSelector<>(
                Definition.plain(List.of(this), Computation.of(size)).as("count"));
    }

    @Override
    public final Selector<S, Option<V>> min(Comparator<? super V> order) {
        return new DerivedSelector<>(Extreme.<K, V>least(order, "min").overTable(this));
    }

    @Override
    public final Selector<S, Option<V>> max(Comparator<? super V> order) {
        return new DerivedSelector<>(Extreme.<K, V>greatest(order, "max").overTable(this));
    }

    @Override
    public final Selector<S, Long> sumLong(ToLongFunction<? super V> amount) {
        return new DerivedSelector<>(Fold.<V>sum(amount).overTable(this, "sumLong"));
    }

    @Override
    public final <T> Selector<S, T> fold(T zero, BiFunction<T, ? super V, T> add, BiFunction<T, ? super V, T> remove) {
        return new DerivedSelector<>(Fold.<V, T>of(zero, add, remove).overTable(this, "fold"));
    }

    private List<?> andInput(Object input, String operation) {
        return List.of(this, Require.notNull(input, operation, "the input"));
    }
}
