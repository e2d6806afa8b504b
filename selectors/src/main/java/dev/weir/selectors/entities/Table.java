package dev.weir.selectors.entities;

import dev.weir.selectors.Entities;
import dev.weir.selectors.RowChanges;
import dev.weir.selectors.support.Erased;
import dev.weir.selectors.support.Require;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.HashMap;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A hash map of rows, a tree of their places, and a log of recent edits. An update touches only the map and the log,
 * so the tree is shared until a row is added, removed or moved.
 */
public final class Table<K, V> implements Entities<K, V> {
    private static final Table<Object, Object> EMPTY =
            new Table<>(HashMap.empty(), RankedTree.empty(), 0, EditLog.EMPTY);

    private final HashMap<K, Row<K, V>> rows;
    private final RankedTree<Place<K>> places;
    private final long nextPosition;
    private final EditLog log;

    private Table(HashMap<K, Row<K, V>> rows, RankedTree<Place<K>> places, long nextPosition, EditLog log) {
        this.rows = rows;
        this.places = places;
        this.nextPosition = nextPosition;
        this.log = log;
    }

    public static <K, V> Table<K, V> empty() {
        return Erased.cast(EMPTY);
    }

    public @Nullable Row<K, V> row(K key) {
        return rows.getOrElse(key, Erased.cast(null));
    }

    /** Every row, in no useful order but with no lookups. */
    public Iterable<Row<K, V>> unorderedRows() {
        return rows::valuesIterator;
    }

    /** The place of the first row, which must exist. */
    public Place<K> firstPlace() {
        return places.get(0);
    }

    boolean isSameVersionAs(Table<K, V> other) {
        return log == other.log;
    }

    boolean sharesPlacesWith(Table<K, V> other) {
        return places == other.places;
    }

    /** The keys that may differ from another version, or null if the logs cannot name them within the budget. */
    public @Nullable List<K> touchedKeys(Table<K, ?> other, int budget) {
        return Erased.cast(log.keysBetween(other.log, budget));
    }

    /** The one way to edit: each delta's {@code before} is this table's row, and no key comes twice. */
    public Table<K, V> apply(List<Delta<K, V>> deltas) {
        RankedTree<Place<K>> order = places;
        // Every old place is given up first, because one row may take the position that another leaves.
        for (Delta<K, V> delta : deltas) {
            if (delta.before() != null && !delta.keepsPosition()) {
                order = order.remove(delta.before().place(), Place.ORDER);
            }
        }
        HashMap<K, Row<K, V>> content = rows;
        long next = nextPosition;
        EditLog edits = log;
        for (Delta<K, V> delta : deltas) {
            Row<K, V> row = delta.after();
            if (!Row.same(delta.before(), row)) {
                content = row == null ? content.remove(delta.key()) : content.put(row.key(), row);
                edits = edits.append(delta.key(), content.size());
                if (row != null && !delta.keepsPosition()) {
                    order = order.add(row.place(), Place.ORDER);
                    next = Math.max(next, row.position() + Placement.GAP);
                }
            }
        }
        return edits == log ? this : new Table<>(content, order, next, edits);
    }

    private Table<K, V> write(K key, @Nullable Row<K, V> existing, @Nullable V value, String operation) {
        if (value == null) {
            throw new NullPointerException(operation + ": the row is null. Pass a row, or use remove to take one out.");
        }
        Place<K> place = existing != null ? existing.place() : new Place<>(nextPosition, key);
        return apply(List.of(new Delta<>(key, existing, new Row<>(place, value))));
    }

    private @Nullable Row<K, V> find(K key, String operation) {
        return row(Require.notNull(key, operation, "the key"));
    }

    private <T> Table<K, V> forAll(
            Iterable<? extends T> items, String operation, BiFunction<Table<K, V>, T, Table<K, V>> edit) {
        Table<K, V> table = this;
        for (T item : Require.notNull(items, operation, "the collection")) {
            table = edit.apply(table, Require.notNull(item, operation, "an element"));
        }
        return table;
    }

    @Override
    public Option<V> get(K key) {
        Row<K, V> row = find(key, "Entities.get");
        return row == null ? Option.none() : Option.some(row.value());
    }

    @Override
    public boolean containsKey(K key) {
        return find(key, "Entities.containsKey") != null;
    }

    @Override
    public int indexOf(K key) {
        Row<K, V> row = find(key, "Entities.indexOf");
        return row == null ? -1 : places.rank(row.place(), Place.ORDER);
    }

    @Override
    public int size() {
        return places.size();
    }

    @Override
    public Table<K, V> put(K key, V row) {
        return write(key, find(key, "Entities.put"), row, "Entities.put");
    }

    @Override
    public Entities<K, V> putAll(Iterable<? extends Tuple2<? extends K, ? extends V>> entries) {
        return this.<Tuple2<? extends K, ? extends V>>forAll(
                entries, "Entities.putAll", (table, entry) -> table.put(entry._1(), entry._2()));
    }

    @Override
    public Entities<K, V> putAll(Map<? extends K, ? extends V> entries) {
        return this.<Map.Entry<? extends K, ? extends V>>forAll(
                Require.notNull(entries, "Entities.putAll", "the map").entrySet(),
                "Entities.putAll",
                (table, entry) -> table.put(entry.getKey(), entry.getValue()));
    }

    @Override
    public Table<K, V> update(K key, UnaryOperator<V> change) {
        Require.notNull(change, "Entities.update", "the function");
        Row<K, V> existing = find(key, "Entities.update");
        return existing == null ? this : write(key, existing, change.apply(existing.value()), "Entities.update");
    }

    @Override
    public Entities<K, V> updateAll(Iterable<? extends K> keys, UnaryOperator<V> change) {
        return this.<K>forAll(keys, "Entities.updateAll", (table, key) -> table.update(key, change));
    }

    @Override
    public Table<K, V> upsert(K key, V row, BinaryOperator<V> merge) {
        Require.notNull(merge, "Entities.upsert", "the merge function");
        Row<K, V> existing = find(key, "Entities.upsert");
        return write(key, existing, existing == null ? row : merge.apply(existing.value(), row), "Entities.upsert");
    }

    @Override
    public Entities<K, V> upsertAll(
            Iterable<? extends V> added, Function<? super V, ? extends K> keyOf, BinaryOperator<V> merge) {
        return this.<V>forAll(
                added, "adding rows to Entities", (table, row) -> table.upsert(keyOf(keyOf, row), row, merge));
    }

    private K keyOf(Function<? super V, ? extends K> keyOf, V row) {
        K key = Require.notNull(keyOf, "adding rows to Entities", "the key function")
                .apply(row);
        return Require.notNull(key, "adding rows to Entities", "a row's key");
    }

    @Override
    public Table<K, V> remove(K key) {
        return apply(List.of(new Delta<>(key, find(key, "Entities.remove"), null)));
    }

    @Override
    public Entities<K, V> removeAll(Iterable<? extends K> keys) {
        return this.<K>forAll(keys, "Entities.removeAll", Table::remove);
    }

    @Override
    public Entities<K, V> removeIf(Predicate<? super V> doomed) {
        Require.notNull(doomed, "Entities.removeIf", "the predicate");
        return this.<Row<K, V>>forAll(
                unorderedRows(),
                "Entities.removeIf",
                (table, row) -> doomed.test(row.value()) ? table.remove(row.key()) : table);
    }

    @Override
    public Entities<K, V> replaceAll(Iterable<? extends V> replacements, Function<? super V, ? extends K> keyOf) {
        Map<K, V> wanted = new LinkedHashMap<>();
        for (V row : Require.notNull(replacements, "Entities.replaceAll", "the collection")) {
            wanted.put(keyOf(keyOf, Require.notNull(row, "Entities.replaceAll", "a row")), row);
        }
        List<Delta<K, V>> deltas = new ArrayList<>();
        for (Row<K, V> row : unorderedRows()) {
            if (!wanted.containsKey(row.key())) {
                deltas.add(new Delta<>(row.key(), row, null));
            }
        }
        Iterator<Place<K>> order = Placement.of(List.copyOf(wanted.keySet()), this::row, nextPosition)
                .iterator();
        wanted.forEach((key, value) -> {
            Row<K, V> existing = row(key);
            V kept = existing != null && existing.value().equals(value) ? existing.value() : value;
            deltas.add(new Delta<>(key, existing, new Row<>(order.next(), kept)));
        });
        return apply(deltas);
    }

    @Override
    public List<K> keys() {
        return new TreeList<>(places, Place::key);
    }

    @Override
    public List<V> values() {
        return new TreeList<>(places, this::valueAt);
    }

    @Override
    public Iterator<Tuple2<K, V>> iterator() {
        return new TreeList<>(places, place -> Tuple.of(place.key(), valueAt(place))).iterator();
    }

    private V valueAt(Place<K> place) {
        return Objects.requireNonNull(row(place.key())).value();
    }

    @Override
    public RowChanges<K, V> changesSince(Entities<K, V> other) {
        return Changes.between((Table<K, V>) Require.notNull(other, "changesSince", "the other table"), this);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        if (!(other instanceof Table<?, ?> table) || size() != table.size()) {
            return false;
        }
        return Changes.equal(this, Erased.cast(table));
    }

    @Override
    public int hashCode() {
        return 31 * keys().hashCode() + values().hashCode();
    }

    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(", ", "Entities(", ")");
        places.forEach(place -> text.add(place.key() + "=" + valueAt(place)));
        return text.toString();
    }
}
