package dev.weir.selectors;

import dev.weir.selectors.entities.Changes;
import dev.weir.selectors.entities.Table;
import dev.weir.selectors.support.Require;
import io.vavr.Tuple2;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;

/**
 * An immutable table of rows by key, in insertion order, which can tell how it differs from another version of itself.
 * Keep large collections of a state in one, and {@linkplain Selectors#selectEntities incremental selectors} will do
 * work in proportion to each change.
 *
 * <p>Every single edit takes O(log n). An edit that changes nothing returns the same instance; a row is unchanged if it
 * is the same by the {@linkplain Equality#standard() default rule}. A version keeps no older version or row alive.
 * Keys match by {@code equals}; neither keys nor rows are null. Keys whose hash codes collide stay O(log n) if their class
 * is {@code Comparable} to itself, as {@code String} is.
 *
 * <p>Two tables are equal if they have equal keys and rows in the same order.
 *
 * <p>A function that an edit takes runs on the caller's thread, before the edit returns. What it throws passes through.
 *
 * @param <K> the key
 * @param <V> the row
 */
public interface Entities<K, V> extends Iterable<Tuple2<K, V>> {

    /** The table with no rows. */
    static <K, V> Entities<K, V> empty() {
        return Table.empty();
    }

    /** A table of these rows, each under its key. */
    static <K, V> Entities<K, V> of(Iterable<? extends V> rows, Function<? super V, ? extends K> keyOf) {
        return Entities.<K, V>empty().putAll(rows, keyOf);
    }

    /**
     * Turns a stream of tables into a stream of what changed, for a widget that repaints single rows. The first element
     * lists every row as added. Each later one compares with the table before it in this stream, so nothing is lost
     * when the source skips versions; one with no difference is left out. Demand and termination pass through.
     *
     * <pre>{@code
     * store.select(table, uiScheduler).transform(Entities::changes).subscribe(model::repaint);
     * }</pre>
     */
    static <K, V> Flux<RowChanges<K, V>> changes(Publisher<Entities<K, V>> tables) {
        return Changes.stream(Require.notNull(tables, "Entities.changes", "the publisher"));
    }

    /** The row with this key. */
    Option<V> get(K key);

    /** Tells whether a row has this key. */
    boolean containsKey(K key);

    /** The row's place in the order, from 0, or -1 if there is none. */
    int indexOf(K key);

    /** The number of rows. */
    int size();

    /** Tells whether there are no rows. */
    default boolean isEmpty() {
        return size() == 0;
    }

    /** Replaces the key's row where it stands, or adds it at the end. */
    Entities<K, V> put(K key, V row);

    /** Adds the row at the end, unless the key has one already. */
    default Entities<K, V> putIfAbsent(K key, V row) {
        Require.notNull(row, "Entities.putIfAbsent", "the row");
        return containsKey(Require.notNull(key, "Entities.putIfAbsent", "the key")) ? this : put(key, row);
    }

    /**
     * Puts the row right before the anchor's, wherever the key's row stood until now. It takes amortized O(log n).
     *
     * @throws IllegalArgumentException if no row has the key {@code anchor}
     */
    default Entities<K, V> putBefore(K key, V row, K anchor) {
        return Table.of(this).putBefore(key, row, anchor);
    }

    /**
     * Moves the key's row right before the anchor's, in amortized O(log n). Does nothing if the key has no row.
     *
     * @throws IllegalArgumentException if there is a row to move, but none has the key {@code anchor}
     */
    default Entities<K, V> moveBefore(K key, K anchor) {
        return Table.of(this).moveBefore(key, anchor);
    }

    /** Makes the key's row the last. Does nothing if there is no such row. */
    default Entities<K, V> moveToEnd(K key) {
        int index = indexOf(Require.notNull(key, "Entities.moveToEnd", "the key"));
        return index < 0 || index == size() - 1 ? this : remove(key).put(keys().get(index), values().get(index));
    }

    /**
     * Gives the key's row another key, and leaves it in its place. Does nothing if there is no such row. The row itself
     * is not touched, so {@link #update} it if it holds its own key.
     *
     * @throws IllegalArgumentException if another row has the new key
     */
    default Entities<K, V> rekey(K key, K newKey) {
        return Table.of(this).rekey(key, newKey);
    }

    /** Puts each row under its key. */
    default Entities<K, V> putAll(Iterable<? extends V> rows, Function<? super V, ? extends K> keyOf) {
        return upsertAll(rows, keyOf, (existing, row) -> row);
    }

    /** Adds each row whose key has none yet. */
    default Entities<K, V> putAllIfAbsent(Iterable<? extends V> rows, Function<? super V, ? extends K> keyOf) {
        return upsertAll(rows, keyOf, (existing, row) -> existing);
    }

    /** Puts each entry, such as those of a Vavr map or of another table. */
    Entities<K, V> putAll(Iterable<? extends Tuple2<? extends K, ? extends V>> entries);

    /** Puts each entry of the map. */
    Entities<K, V> putAll(Map<? extends K, ? extends V> entries);

    /** Replaces the key's row by what the function makes of it. Does nothing if there is no such row. */
    Entities<K, V> update(K key, UnaryOperator<V> change);

    /** Updates each key's row. */
    Entities<K, V> updateAll(Iterable<? extends K> keys, UnaryOperator<V> change);

    /** Adds the row if the key is new, and otherwise stores {@code merge(existing, row)}. */
    Entities<K, V> upsert(K key, V row, BinaryOperator<V> merge);

    /** Upserts each row under its key. */
    Entities<K, V> upsertAll(
            Iterable<? extends V> rows, Function<? super V, ? extends K> keyOf, BinaryOperator<V> merge);

    /** Removes the key's row, if there is one. */
    Entities<K, V> remove(K key);

    /** Removes each key's row. */
    Entities<K, V> removeAll(Iterable<? extends K> keys);

    /** Removes the rows that match. This looks at every row. */
    Entities<K, V> removeIf(Predicate<? super V> doomed);

    /**
     * Makes these the only rows, in this order. A row that {@code equals} the one under its key keeps the old instance,
     * so reloading unchanged data changes nothing. Of rows that share a key, the last takes the place of the first.
     */
    Entities<K, V> replaceAll(Iterable<? extends V> rows, Function<? super V, ? extends K> keyOf);

    /** The keys in order, as an immutable view. It costs nothing to make, and {@code get} takes O(log n). */
    List<K> keys();

    /** The rows in order, as an immutable view. It costs nothing to make, and {@code get} takes O(log n). */
    List<V> values();

    /** Copies the rows into a Vavr vector. */
    default Vector<V> toVector() {
        return Vector.ofAll(values());
    }

    /** Copies the table into a Vavr map that keeps its order. */
    default io.vavr.collection.Map<K, V> toMap() {
        return io.vavr.collection.LinkedHashMap.ofEntries(this);
    }

    /** Copies the table into a new, mutable JDK map that keeps its order. */
    default Map<K, V> toJavaMap() {
        Map<K, V> copy = new LinkedHashMap<>();
        forEach(entry -> copy.put(entry._1(), entry._2()));
        return copy;
    }

    /**
     * Tells how this table differs from {@code other}, which may be older, newer, on another branch or unrelated. The
     * time follows what differs, however many edits lie between the two. Unrelated tables are both scanned.
     */
    RowChanges<K, V> changesSince(Entities<K, V> other);
}
