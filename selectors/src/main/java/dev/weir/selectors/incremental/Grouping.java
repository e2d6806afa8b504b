package dev.weir.selectors.incremental;

import dev.weir.selectors.derive.Definition;
import dev.weir.selectors.entities.Delta;
import dev.weir.selectors.entities.Place;
import dev.weir.selectors.entities.Row;
import dev.weir.selectors.entities.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Keeps a table of groups. A group takes the position of its first row. */
final class Grouping {
    private Grouping() {}

    static <G, K, V> Definition define(Object source, Function<? super V, ? extends G> groupOf) {
        return Transition.<K, V, Table<G, Table<K, V>>>define(List.of(source), Table.empty(), transition -> {
            Table<G, Table<K, V>> groups = transition.result();
            List<Delta<G, Table<K, V>>> edits = new ArrayList<>();
            Grouping.<G, K, V>byGroup(transition.deltas(), groupOf).forEach((key, deltas) -> {
                Row<G, Table<K, V>> old = groups.row(key);
                Table<K, V> rows = (old == null ? Table.<K, V>empty() : old.value()).apply(deltas);
                Row<G, Table<K, V>> group = rows.isEmpty()
                        ? null
                        : new Row<>(new Place<>(rows.firstPlace().position(), key), rows);
                edits.add(new Delta<>(key, old, group));
            });
            return groups.apply(edits);
        });
    }

    private static <G, K, V> Map<G, List<Delta<K, V>>> byGroup(
            List<Delta<K, V>> deltas, Function<? super V, ? extends G> groupOf) {
        Map<G, List<Delta<K, V>>> byGroup = new HashMap<>();
        BiConsumer<G, Delta<K, V>> add = (key, delta) ->
                byGroup.computeIfAbsent(key, unused -> new ArrayList<>()).add(delta);
        for (Delta<K, V> delta : deltas) {
            G from = keyOf(delta.before(), groupOf);
            G to = delta.keepsValue() ? from : keyOf(delta.after(), groupOf);
            if (from != null && from.equals(to)) {
                add.accept(from, delta);
                continue;
            }
            if (from != null) {
                add.accept(from, new Delta<>(delta.key(), delta.before(), null));
            }
            if (to != null) {
                add.accept(to, new Delta<>(delta.key(), null, delta.after()));
            }
        }
        return byGroup;
    }

    private static <G, V> @Nullable G keyOf(@Nullable Row<?, V> row, Function<? super V, ? extends G> groupOf) {
        if (row == null) {
            return null;
        }
        G key = groupOf.apply(row.value());
        if (key == null) {
            throw new NullPointerException(
                    "groupBy: the function returned null. Return an Option for rows with no group.");
        }
        return key;
    }
}
