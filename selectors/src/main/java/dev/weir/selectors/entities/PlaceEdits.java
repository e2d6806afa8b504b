package dev.weir.selectors.entities;

import static dev.weir.selectors.entities.KeyIndex.ABSENT;

import dev.weir.selectors.support.Require;
import dev.weir.selectors.tree.RowTree;

/** A table's edits that say where a row stands. */
final class PlaceEdits {
    private PlaceEdits() {}

    static <K, V> Table<K, V> rekey(Table<K, V> table, K key, K newKey) {
        long position = table.locate(key, "Entities.rekey");
        long taken = table.positionOf(Require.notNull(newKey, "Entities.rekey", "the new key"));
        if (position == ABSENT || position == taken) {
            return table;
        }
        if (taken != ABSENT) {
            throw new IllegalArgumentException(
                    "Entities.rekey: another row has the new key. Remove that row first, or pick a free key.");
        }
        return table.withRows(table.rows().edit(position, key, null).edit(position, newKey, table.valueAt(position)));
    }

    static <K, V> Table<K, V> moveBefore(Table<K, V> table, K key, K anchor) {
        Require.notNull(anchor, "Entities.moveBefore", "the anchor");
        long position = table.locate(key, "Entities.moveBefore");
        return position == ABSENT
                ? table
                : putBefore(table, key, table.valueAt(position), anchor, "Entities.moveBefore");
    }

    static <K, V> Table<K, V> putBefore(Table<K, V> table, K key, V row, K anchor, String operation) {
        Table.checked(row, operation);
        long position = table.locate(key, operation);
        long target = table.positionOf(Require.notNull(anchor, operation, "the anchor"));
        if (target == ABSENT) {
            throw new IllegalArgumentException(
                    operation + ": no row has the anchor's key. Check with containsKey, or put the row at the end.");
        }
        RowTree<K, V> rows = table.rows();
        if (position == ABSENT) {
            return table.insertAt(rows.rankOf(target), key, row);
        }
        if (position == target || rows.rankOf(position) + 1 == rows.rankOf(target)) {
            return table.put(key, row);
        }
        RowTree<K, V> others = rows.edit(position, key, null);
        return table.withRows(Placement.insert(others, others.rankOf(target), table.stored(key), row));
    }
}
