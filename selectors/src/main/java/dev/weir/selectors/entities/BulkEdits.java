package dev.weir.selectors.entities;

import static dev.weir.selectors.entities.KeyIndex.ABSENT;

import dev.weir.selectors.support.Require;
import dev.weir.selectors.tree.Delta;
import dev.weir.selectors.tree.Diff;
import dev.weir.selectors.tree.RowBuffer;
import dev.weir.selectors.tree.RowTree;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** A table's edits of many rows. Each gives what the single edits would, one after another. */
public final class BulkEdits {
    private static final String ADDING = "adding rows to Entities";

    private BulkEdits() {}

    static <K, V> Table<K, V> updateAll(Table<K, V> table, Iterable<? extends K> keys, UnaryOperator<V> change) {
        BulkEdit<K, V> edit = new BulkEdit<>(table);
        for (K key : Require.notNull(keys, "Entities.updateAll", "the collection")) {
            Require.notNull(change, "Entities.updateAll", "the function");
            V row = edit.find(Require.notNull(key, "Entities.updateAll", "an element"));
            if (row != null) {
                edit.set(Table.checked(change.apply(row), "Entities.updateAll"));
            }
        }
        return edit.finish();
    }

    static <K, V> Table<K, V> removeAll(Table<K, V> table, Iterable<? extends K> keys) {
        BulkEdit<K, V> edit = new BulkEdit<>(table);
        for (K key : Require.notNull(keys, "Entities.removeAll", "the collection")) {
            if (edit.find(Require.notNull(key, "Entities.removeAll", "an element")) != null) {
                edit.remove();
            }
        }
        return edit.finish();
    }

    static <K, V, E> Table<K, V> putAll(
            Table<K, V> table, Iterable<E> entries, Function<E, K> keyOf, Function<E, V> valueOf) {
        Upserts<K, V> upserts = new Upserts<>(table, entries, "Entities.putAll", (old, row) -> row);
        for (E entry : entries) {
            Require.notNull(entry, "Entities.putAll", "an element");
            upserts.add(
                    Require.notNull(keyOf.apply(entry), "Entities.putAll", "the key"),
                    Table.checked(valueOf.apply(entry), "Entities.putAll"));
        }
        return upserts.finish();
    }

    static <K, V> Table<K, V> upsertAll(
            Table<K, V> table,
            Iterable<? extends V> rows,
            Function<? super V, ? extends K> keyOf,
            BinaryOperator<V> merge) {
        Upserts<K, V> upserts = new Upserts<>(table, rows, ADDING, merge);
        for (V row : rows) {
            Require.notNull(merge, ADDING, "the merge function");
            upserts.add(keyOf(keyOf, Require.notNull(row, ADDING, "an element")), row);
        }
        return upserts.finish();
    }

    private static <K, V> K keyOf(Function<? super V, ? extends K> keyOf, V row) {
        K key = Require.notNull(keyOf, ADDING, "the key function").apply(row);
        return Require.notNull(key, ADDING, "a row's key");
    }

    private static final class Upserts<K, V> {
        private final BulkEdit<K, V> existing;
        private final RowBuffer<K, V> added;
        private final BinaryOperator<V> merge;

        Upserts(Table<K, V> table, Iterable<?> rows, String operation, BinaryOperator<V> merge) {
            this.existing = new BulkEdit<>(table);
            this.added = new RowBuffer<>(Math.max(0, sizeOf(rows, operation) - table.size()));
            this.merge = (old, row) -> Table.checked(merge.apply(old, row), operation);
        }

        void add(K key, V row) {
            V old = existing.find(key);
            if (old == null) {
                added.add(ABSENT, key, row);
            } else {
                existing.set(merge.apply(old, row));
            }
        }

        Table<K, V> finish() {
            Table<K, V> table = existing.finish();
            if (added.size() > Table.indexEditBudget(table.size())) {
                // Keys seldom come twice, and building the index tells whether they do.
                RowTree<K, V> rows = Placement.append(table.rows(), added);
                KeyIndex index = KeyIndex.of(table.isEmpty() ? added : rows.toBuffer());
                if (index != null) {
                    return new Table<>(rows, index);
                }
            }
            return added.size() == 0 ? table : table.withRows(Placement.append(table.rows(), distinct(added, merge)));
        }
    }

    private static int sizeOf(Iterable<?> rows, String operation) {
        return Require.notNull(rows, operation, "the collection") instanceof Collection<?> all ? all.size() : 0;
    }

    /** Of rows that share a key, the merged one takes the place of the first. None has a position. */
    private static <K, V> RowBuffer<K, V> distinct(RowBuffer<K, V> rows, BinaryOperator<V> merge) {
        Map<K, V> byKey = new LinkedHashMap<>();
        for (int i = 0; i < rows.size(); i++) {
            byKey.merge(rows.key(i), rows.value(i), merge);
        }
        RowBuffer<K, V> distinct = new RowBuffer<>(byKey.size());
        byKey.forEach((key, row) -> distinct.add(ABSENT, key, row));
        return distinct;
    }

    static <K, V> Table<K, V> replaceAll(
            Table<K, V> table, Iterable<? extends V> replacements, Function<? super V, ? extends K> keyOf) {
        RowBuffer<K, V> rows = new RowBuffer<>(sizeOf(replacements, "Entities.replaceAll"));
        for (V row : replacements) {
            rows.add(ABSENT, keyOf(keyOf, Require.notNull(row, "Entities.replaceAll", "a row")), row);
        }
        return replaceAll(table, rows);
    }

    /** Makes these the only rows, whatever positions they come with. As many as can be keep the ones that they have. */
    public static <K, V> Table<K, V> replaceAll(Table<K, V> table, RowBuffer<K, V> wanted) {
        BulkEdit<K, V> lookup = new BulkEdit<>(table);
        RowBuffer<K, V> rows = new RowBuffer<>(wanted.size());
        long[] places = new long[wanted.size()];
        for (int i = 0; i < places.length; i++) {
            V old = lookup.find(wanted.key(i));
            places[i] = old == null ? ABSENT : lookup.position();
            rows.add(
                    ABSENT,
                    old == null ? wanted.key(i) : lookup.key(),
                    old != null && old.equals(wanted.value(i)) ? old : wanted.value(i));
        }
        boolean[] stays = StayingRows.of(places, row -> 1);
        boolean allStay = true;
        for (int i = 0; i < places.length; i++) {
            rows.setPosition(i, stays[i] ? places[i] : ABSENT);
            allStay &= stays[i];
        }
        RowTree<K, V> arranged = Placement.arrange(rows);
        List<Delta<K, V>> deltas = Diff.within(Table.indexEditBudget(rows.size()), table.rows(), arranged);
        if (deltas == null && allStay && rows.size() == table.size()) {
            return table.withValues(arranged);
        }
        if (deltas == null) {
            KeyIndex index = KeyIndex.of(rows);
            if (index != null) {
                return new Table<>(arranged, index);
            }
        } else if (!repeatsAKey(table, arranged, deltas)) {
            // Editing the old tree keeps its untouched nodes, so that both versions share them.
            RowBuffer<K, V> edits = new RowBuffer<>(deltas.size());
            deltas.forEach(delta -> edits.add(delta.position(), delta.key(), delta.after()));
            return table.withRows(table.rows().edit(edits));
        }
        return replaceAll(table, distinct(wanted, (first, last) -> last));
    }

    private static <K, V> boolean repeatsAKey(Table<K, V> table, RowTree<K, V> next, List<Delta<K, V>> deltas) {
        Set<K> added = new HashSet<>();
        for (Delta<K, V> delta : deltas) {
            if (delta.before() == null) {
                long old = table.positionOf(delta.key());
                if (!added.add(delta.key()) || (old != ABSENT && next.find(old, delta.key()) != null)) {
                    return true;
                }
            }
        }
        return false;
    }
}
