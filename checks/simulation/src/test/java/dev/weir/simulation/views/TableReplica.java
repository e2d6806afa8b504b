package dev.weir.simulation.views;

import dev.weir.selectors.Entities;
import dev.weir.selectors.Equality;
import dev.weir.selectors.RowChanges;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A widget's copy of a table. It reads only the rows that the changes name, and holds them to their contract. */
final class TableReplica<K, V> {
    private final Map<K, V> rows = new HashMap<>();
    private final List<K> order = new ArrayList<>();

    List<Map.Entry<K, V>> apply(RowChanges<K, V> changes) {
        Entities<K, V> after = changes.after();
        requireInOrder(changes.added(), after, "added");
        requireInOrder(changes.updated(), after, "updated");
        requireInOrder(changes.removed(), changes.before(), "removed");
        for (K key : changes.removed()) {
            require(rows.remove(key) != null && !after.containsKey(key), "removed", key);
        }
        for (K key : changes.updated()) {
            V row = after.get(key).get();
            V old = rows.put(key, row);
            require(old != null && !Equality.standard().same(old, row), "updated", key);
        }
        order.retainAll(rows.keySet());
        boolean sameOrder =
                order.equals(after.keys().stream().filter(rows::containsKey).toList());
        require(sameOrder == changes.moved().isEmpty(), "moved", changes.moved());
        for (K key : changes.added()) {
            require(rows.put(key, after.get(key).get()) == null, "added", key);
        }
        order.removeAll(new HashSet<>(changes.moved()));
        Stream.concat(changes.added().stream(), changes.moved().stream())
                .sorted(Comparator.comparingInt(after::indexOf))
                .forEach(key -> order.add(after.indexOf(key), key));
        return order.stream().map(key -> Map.entry(key, rows.get(key))).toList();
    }

    private void requireInOrder(List<K> keys, Entities<K, V> table, String list) {
        require(
                keys.equals(keys.stream()
                        .sorted(Comparator.comparingInt(table::indexOf))
                        .toList()),
                list,
                keys);
    }

    private static void require(boolean holds, String list, Object keys) {
        if (!holds) {
            throw new IllegalStateException("RowChanges." + list + " is wrong about " + keys);
        }
    }
}
