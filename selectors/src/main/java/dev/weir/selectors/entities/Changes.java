package dev.weir.selectors.entities;

import dev.weir.selectors.Entities;
import dev.weir.selectors.RowChanges;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;

/** Compares two tables. */
public final class Changes {
    private Changes() {}

    /** The rows that differ in value or position, in no useful order. */
    public static <K, V> List<Delta<K, V>> deltas(Table<K, V> before, Table<K, V> after) {
        // The logs are no help once they are longer than the tables.
        List<K> touched = after.touchedKeys(before, before.size() + after.size());
        if (touched == null) {
            return everyRow(before, after, delta -> !Row.same(delta.before(), delta.after()));
        }
        List<Delta<K, V>> deltas = new ArrayList<>(touched.size());
        for (K key : touched.size() > 1 ? new HashSet<>(touched) : touched) {
            Row<K, V> old = before.row(key);
            Row<K, V> row = after.row(key);
            if (!Row.same(old, row)) {
                deltas.add(new Delta<>(key, old, row));
            }
        }
        return deltas;
    }

    /** Scans both tables for the deltas that are wanted. */
    public static <K, V> List<Delta<K, V>> everyRow(
            Table<K, V> before, Table<K, V> after, Predicate<Delta<K, V>> wanted) {
        List<Delta<K, V>> deltas = new ArrayList<>();
        boolean unedited = before.isSameVersionAs(after);
        int kept = 0;
        for (Row<K, V> row : after.unorderedRows()) {
            Delta<K, V> delta = new Delta<>(row.key(), unedited ? row : before.row(row.key()), row);
            kept += delta.before() == null ? 0 : 1;
            if (wanted.test(delta)) {
                deltas.add(delta);
            }
        }
        if (kept < before.size()) {
            for (Row<K, V> row : before.unorderedRows()) {
                if (after.row(row.key()) == null) {
                    deltas.add(new Delta<>(row.key(), row, null));
                }
            }
        }
        return deltas;
    }

    static <K, V> RowChanges<K, V> between(Table<K, V> before, Table<K, V> after) {
        List<Row<K, V>> added = new ArrayList<>();
        List<Row<K, V>> updated = new ArrayList<>();
        List<Row<K, V>> removed = new ArrayList<>();
        List<Row<K, V>> shifted = new ArrayList<>();
        for (Delta<K, V> delta : deltas(before, after)) {
            if (delta.after() == null) {
                removed.add(Objects.requireNonNull(delta.before()));
            } else if (delta.before() == null) {
                added.add(delta.after());
            } else {
                if (!delta.keepsValue()) {
                    updated.add(delta.after());
                }
                if (!delta.keepsPosition()) {
                    shifted.add(delta.after());
                }
            }
        }
        List<K> addedKeys = keysInOrder(added);
        List<K> removedKeys = keysInOrder(removed);
        boolean reordered = !shifted.isEmpty() && reordered(shifted, before, removedKeys, after, addedKeys);
        return new RowChanges<>(
                before,
                after,
                addedKeys,
                keysInOrder(updated),
                removedKeys,
                reordered ? keysInOrder(shifted) : List.of());
    }

    /** Positions can differ while the order does not, as between tables that were built apart. */
    private static <K, V> boolean reordered(
            List<Row<K, V>> shifted, Table<K, V> before, List<K> removed, Table<K, V> after, List<K> added) {
        int[] gapsBefore = removed.stream().mapToInt(before::indexOf).toArray();
        int[] gapsAfter = added.stream().mapToInt(after::indexOf).toArray();
        return shifted.stream()
                .map(Row::key)
                .anyMatch(key -> skipping(gapsBefore, before.indexOf(key)) != skipping(gapsAfter, after.indexOf(key)));
    }

    /** The index among the rows that are no gaps. */
    private static int skipping(int[] gaps, int index) {
        int gapsAhead = -Arrays.binarySearch(gaps, index) - 1;
        return index - gapsAhead;
    }

    private static <K, V> List<K> keysInOrder(List<Row<K, V>> rows) {
        return rows.stream().map(Row::place).sorted(Place.ORDER).map(Place::key).toList();
    }

    /** Value equality, which costs only the change when the tables are related. */
    static <K, V> boolean equal(Table<K, V> one, Table<K, V> other) {
        RowChanges<K, V> changes = between(one, other);
        return keepsKeys(changes)
                && changes.updated().stream().allMatch(key -> one.get(key).equals(other.get(key)));
    }

    /** Tells whether both tables have equal keys in the same order. */
    public static <K, V> boolean sameKeys(Table<K, V> one, Table<K, V> other) {
        return one.sharesPlacesWith(other) || (one.size() == other.size() && keepsKeys(between(one, other)));
    }

    private static boolean keepsKeys(RowChanges<?, ?> changes) {
        return changes.added().isEmpty()
                && changes.removed().isEmpty()
                && changes.moved().isEmpty();
    }

    public static <K, V> Flux<RowChanges<K, V>> stream(Publisher<Entities<K, V>> tables) {
        return Flux.defer(() -> {
            AtomicReference<@Nullable Entities<K, V>> last = new AtomicReference<>();
            return Flux.from(tables).handle((table, sink) -> {
                Entities<K, V> previous = last.getAndSet(table);
                RowChanges<K, V> changes = table.changesSince(previous == null ? Table.empty() : previous);
                if (previous == null || !changes.isEmpty()) {
                    sink.next(changes);
                }
            });
        });
    }
}
