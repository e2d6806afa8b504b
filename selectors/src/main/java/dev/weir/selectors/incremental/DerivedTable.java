package dev.weir.selectors.incremental;

import dev.weir.selectors.entities.Table;
import dev.weir.selectors.equality.StandardEquality;
import dev.weir.selectors.support.Erased;
import dev.weir.selectors.tree.Diff;
import dev.weir.selectors.tree.RowBuffer;
import dev.weir.selectors.tree.RowTree;

/**
 * A table whose rows stand at their positions in a source. Those can change while the order does not, which must not
 * look like a change. The next step then needs the new positions, and users keep the old instance.
 *
 * @param exact has the source's positions
 * @param shown has the same rows in the same order
 */
@SuppressWarnings("ReferenceEquality") // What has not changed is the same instance.
record DerivedTable<K, V>(Table<K, V> exact, Table<K, V> shown) {
    private static final DerivedTable<Object, Object> EMPTY = new DerivedTable<>(Table.empty(), Table.empty());

    static <K, V> DerivedTable<K, V> empty() {
        return Erased.cast(EMPTY);
    }

    DerivedTable<K, V> edited(RowBuffer<K, V> edits, Table<K, ?> source, boolean rowsMoved) {
        Table<K, V> next = source.derive(exact, edits);
        return next == exact ? this : new DerivedTable<>(next, rowsMoved && looksLike(next.rows()) ? shown : next);
    }

    DerivedTable<K, V> replaced(RowTree<K, V> rows, Table<K, ?> source) {
        boolean alike = looksLike(rows);
        if (alike && Diff.within(0, exact.rows(), rows) != null) {
            return this;
        }
        Table<K, V> next = source.derive(rows);
        return new DerivedTable<>(next, alike ? shown : next);
    }

    private boolean looksLike(RowTree<K, V> rows) {
        return rows.sameRows(exact.rows(), StandardEquality::test);
    }
}
