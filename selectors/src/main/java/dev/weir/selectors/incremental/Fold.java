package dev.weir.selectors.incremental;

import dev.weir.selectors.derive.Definition;
import dev.weir.selectors.entities.Changes;
import dev.weir.selectors.entities.Delta;
import dev.weir.selectors.entities.Row;
import dev.weir.selectors.entities.Table;
import dev.weir.selectors.support.Require;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToLongFunction;

/** A fold with an inverse, over a whole table or over each group. */
record Fold<V, T>(T zero, BiFunction<T, ? super V, T> add, BiFunction<T, ? super V, T> remove) {

    Fold {
        Require.notNull(zero, "fold", "zero");
        Require.notNull(add, "fold", "add");
        Require.notNull(remove, "fold", "remove");
    }

    static <V> Fold<V, Long> sum(ToLongFunction<? super V> amount) {
        Require.notNull(amount, "sumLong", "the function");
        return new Fold<>(0L, (sum, row) -> sum + amount.applyAsLong(row), (sum, row) -> sum - amount.applyAsLong(row));
    }

    <K> Definition overTable(Object source) {
        Function<Transition<K, V, T>, T> step = transition -> advance(transition.result(), transition.deltas());
        // A sum compares by value, so it is the same however it came to be zero.
        return zero instanceof Long
                ? Transition.define(List.of(source), zero, step)
                : Transition.defineRowByRow(List.of(source), zero, step);
    }

    <G, K> Definition overEachGroup(Object source) {
        return Transition.<G, Table<K, V>, Table<G, T>>define(List.of(source), Table.empty(), transition -> {
            List<Delta<G, T>> edits = new ArrayList<>();
            for (Delta<G, Table<K, V>> delta : transition.deltas()) {
                Row<G, T> old = transition.result().row(delta.key());
                Row<G, Table<K, V>> group = delta.after();
                Row<G, T> folded = null;
                if (group != null) {
                    Table<K, V> before = delta.before() == null
                            ? Table.empty()
                            : delta.before().value();
                    T total = advance(old == null ? zero : old.value(), Changes.deltas(before, group.value()));
                    folded = new Row<>(group.place(), total);
                }
                edits.add(new Delta<>(delta.key(), old, folded));
            }
            return transition.result().apply(edits);
        });
    }

    private <K> T advance(T start, List<Delta<K, V>> deltas) {
        T total = start;
        // Removals go first, so that the total never holds two rows that no table had together.
        for (Delta<K, V> delta : deltas) {
            if (delta.before() != null && !delta.keepsValue()) {
                total = Require.notNull(remove.apply(total, delta.before().value()), "fold", "what remove returned");
            }
        }
        for (Delta<K, V> delta : deltas) {
            if (delta.after() != null && !delta.keepsValue()) {
                total = Require.notNull(add.apply(total, delta.after().value()), "fold", "what add returned");
            }
        }
        return total;
    }
}
