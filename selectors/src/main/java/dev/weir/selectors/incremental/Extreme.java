package dev.weir.selectors.incremental;

import dev.weir.selectors.derive.Definition;
import dev.weir.selectors.entities.Table;
import dev.weir.selectors.equality.StandardEquality;
import dev.weir.selectors.sorting.Tournament;
import dev.weir.selectors.support.Require;
import dev.weir.selectors.tree.Delta;
import dev.weir.selectors.tree.RowTree;
import io.vavr.control.Option;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The first row under an order, of a table or of each group. */
record Extreme<K, V>(Comparator<? super V> order, String operation) implements RowFunction<Table<K, V>, Tournament<V>> {

    /** Replaying the matches of one row costs as much as playing those of this many anew. */
    private static final int ROWS_PER_REPLAYED_ROW = 64;

    private record OfTable<V>(Tournament<V> tournament, Option<V> first) {}

    private record OfGroups<G, V>(DerivedTable<G, Tournament<V>> tournaments, DerivedTable<G, V> firsts) {}

    static <K, V> Extreme<K, V> least(Comparator<? super V> order, String operation) {
        return new Extreme<>(Require.notNull(order, operation, "the comparator"), operation);
    }

    static <K, V> Extreme<K, V> greatest(Comparator<? super V> order, String operation) {
        Require.notNull(order, operation, "the comparator");
        return new Extreme<>((V one, V other) -> order.compare(other, one), operation);
    }

    Definition overTable(Object source) {
        return new TableIncrement<K, V, OfTable<V>>(
                        new OfTable<>(Tournament.of(RowTree.empty(), order), Option.none()),
                        update -> {
                            OfTable<V> old = update.state();
                            Tournament<V> tournament = reapply(update.before(), update.after(), old::tournament);
                            Option<V> first = Option.of(tournament.winner());
                            return new OfTable<>(
                                    tournament, StandardEquality.test(old.first, first) ? old.first : first);
                        },
                        OfTable::first)
                .over(List.of(source), operation);
    }

    <G> Definition overEachGroup(Object source) {
        return new TableIncrement<G, Table<K, V>, OfGroups<G, V>>(
                        new OfGroups<>(DerivedTable.empty(), DerivedTable.empty()),
                        update -> {
                            OfGroups<G, V> old = update.state();
                            DerivedTable<G, Tournament<V>> tournaments =
                                    new Projection<>(update.before(), update.after(), old.tournaments, this).run();
                            DerivedTable<G, V> firsts = new Projection<>(
                                            old.tournaments.exact(),
                                            tournaments.exact(),
                                            old.firsts,
                                            Tournament::winner)
                                    .run();
                            return new OfGroups<>(tournaments, firsts);
                        },
                        state -> state.firsts.shown())
                .over(List.of(source), operation);
    }

    @Override
    public Tournament<V> apply(Table<K, V> table) {
        return Tournament.of(table.rows(), order);
    }

    @Override
    public Tournament<V> reapply(Table<K, V> before, Table<K, V> after, Supplier<@Nullable Tournament<V>> earlier) {
        List<Delta<K, V>> deltas =
                before.isEmpty() ? null : TableIncrement.fewDeltas(before, after, ROWS_PER_REPLAYED_ROW);
        return deltas == null
                ? apply(after)
                : Objects.requireNonNull(earlier.get()).follow(after.rows(), deltas);
    }
}
