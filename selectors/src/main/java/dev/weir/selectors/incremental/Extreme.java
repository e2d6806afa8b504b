package dev.weir.selectors.incremental;

import dev.weir.selectors.derive.Definition;
import dev.weir.selectors.entities.Table;
import dev.weir.selectors.equality.StandardEquality;
import dev.weir.selectors.sorting.Ranking;
import dev.weir.selectors.support.Require;
import dev.weir.selectors.tree.RowTree;
import io.vavr.control.Option;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The first row under an order, of a table or of each group. All rows stay sorted, so the next one is always at hand. */
record Extreme<K, V>(Comparator<? super V> order, String operation) implements RowFunction<Table<K, V>, Ranking<K, V>> {

    private record OfTable<K, V>(Ranking<K, V> ranking, Option<V> first) {}

    private record OfGroups<G, K, V>(DerivedTable<G, Ranking<K, V>> rankings, DerivedTable<G, V> firsts) {}

    static <K, V> Extreme<K, V> least(Comparator<? super V> order, String operation) {
        return new Extreme<>(Require.notNull(order, operation, "the comparator"), operation);
    }

    static <K, V> Extreme<K, V> greatest(Comparator<? super V> order, String operation) {
        Require.notNull(order, operation, "the comparator");
        return new Extreme<>((V one, V other) -> order.compare(other, one), operation);
    }

    Definition overTable(Object source) {
        return new TableIncrement<K, V, OfTable<K, V>>(
                        new OfTable<>(Ranking.of(RowTree.empty(), order), Option.none()),
                        update -> {
                            OfTable<K, V> old = update.state();
                            Ranking<K, V> ranking = reapply(update.before(), update.after(), old::ranking);
                            Option<V> first = Option.when(!ranking.isEmpty(), () -> ranking.get(0));
                            return new OfTable<>(ranking, StandardEquality.test(old.first, first) ? old.first : first);
                        },
                        OfTable::first)
                .over(List.of(source), operation);
    }

    <G> Definition overEachGroup(Object source) {
        return new TableIncrement<G, Table<K, V>, OfGroups<G, K, V>>(
                        new OfGroups<>(DerivedTable.empty(), DerivedTable.empty()),
                        update -> {
                            OfGroups<G, K, V> old = update.state();
                            DerivedTable<G, Ranking<K, V>> rankings =
                                    new Projection<>(update.before(), update.after(), old.rankings, this).run();
                            DerivedTable<G, V> firsts = new Projection<>(
                                            old.rankings.exact(), rankings.exact(), old.firsts, rows -> rows.get(0))
                                    .run();
                            return new OfGroups<>(rankings, firsts);
                        },
                        state -> state.firsts.shown())
                .over(List.of(source), operation);
    }

    @Override
    public Ranking<K, V> apply(Table<K, V> table) {
        return Ranking.of(table.rows(), order);
    }

    @Override
    public Ranking<K, V> reapply(Table<K, V> before, Table<K, V> after, Supplier<@Nullable Ranking<K, V>> earlier) {
        return Objects.requireNonNull(earlier.get()).next(after.rows(), Sorting.fewDeltas(before, after), true);
    }
}
