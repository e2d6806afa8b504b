package dev.weir.benchmarks;

import dev.weir.benchmarks.Rows.Task;
import dev.weir.persistence.Persistence;
import dev.weir.selectors.Entities;
import dev.weir.store.Store;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import tools.jackson.core.type.TypeReference;

/**
 * A kind of table to save. The smaller its rows, the more Weir's own costs show.
 *
 * @param ofSize makes a table of that many rows
 */
record SavedRows<K, V>(TypeReference<Entities<K, V>> type, Class<V> row, IntFunction<Entities<K, V>> ofSize) {
    static final List<String> KINDS = List.of("numbers", "text");

    static SavedRows<?, ?> named(String kind) {
        return kind.equals("numbers")
                ? new SavedRows<>(Scratch.TABLE, Task.class, rows -> new Rows(rows).table())
                : new SavedRows<>(
                        new TypeReference<Entities<String, Item>>() {},
                        Item.class,
                        rows -> Item.table(Item.random(rows)));
    }

    static <T> void save(Persistence<T> plugin, T state) {
        storeOn(plugin, state).close();
    }

    /** Its actions are its next states. */
    static <T> Store<T, T> storeOn(Persistence<T> plugin, T initial) {
        return Store.builder(initial, (T old, T next) -> next).plugin(plugin).build();
    }

    Entities<K, V> saveTo(Path folder, int rows) {
        Entities<K, V> table = ofSize.apply(rows);
        save(Persistence.open(folder, type), table);
        return table;
    }
}
