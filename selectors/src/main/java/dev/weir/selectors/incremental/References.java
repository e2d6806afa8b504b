package dev.weir.selectors.incremental;

import dev.weir.selectors.entities.KeyOrder;
import dev.weir.selectors.tree.Cursor;
import dev.weir.selectors.tree.Delta;
import dev.weir.selectors.tree.RowBuffer;
import dev.weir.selectors.tree.RowTree;
import dev.weir.selectors.tree.SortedRows;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A join's reverse index: the positions of a table's rows, sorted by the foreign keys that they hold. One sorted tree
 * takes the same few bytes for each row whether a key has one row or thousands.
 */
@SuppressWarnings("ReferenceEquality") // What has not changed is the same instance.
record References(SortedRows<Object, Object> byKey) {
    static final References NONE = new References(new SortedRows<Object, Object>(RowTree.empty(), KeyOrder.INSTANCE));

    /** One edit of the sorted tree costs as much as this many rows of a new one. */
    private static final int ROWS_PER_EDIT = 32;

    static <K, V> References of(RowTree<K, V> table, Function<? super V, ?> keyOf) {
        RowBuffer<Object, Object> keys = new RowBuffer<>(table.size());
        for (Cursor<K, V> row = table.at(0); row.isOnRow(); row.advance()) {
            Object key = keyOf.apply(row.value());
            if (key != null) {
                keys.add(row.position(), key, key);
            }
        }
        RowTree<Object, Object> sorted = keys.toTree(KeyOrder.sort(keys).indexes(), 0, keys.size());
        return new References(new SortedRows<>(sorted, KeyOrder.INSTANCE));
    }

    <K, V> References follow(List<Delta<K, V>> deltas, RowTree<K, V> after, Function<? super V, ?> keyOf) {
        List<Delta<K, Object>> changed = new ArrayList<>(0);
        for (Delta<K, V> delta : deltas) {
            Object from = keyOf(delta.before(), keyOf);
            Object to = keyOf(delta.after(), keyOf);
            if (!Objects.equals(from, to)) {
                changed.add(new Delta<>(delta.position(), delta.key(), from, to));
            }
        }
        if (changed.size() > TableIncrement.budget(after.size(), ROWS_PER_EDIT)) {
            return of(after, keyOf);
        }
        SortedRows<Object, Object> edited = byKey;
        for (Delta<K, Object> change : changed) {
            Object from = change.before();
            Object to = change.after();
            edited = from == null ? edited : edited.without(change.position(), from);
            if (edited == null) {
                // The function gave the old row another key than it did before.
                return of(after, keyOf);
            }
            edited = to == null ? edited : edited.with(change.position(), to, to);
        }
        return edited == byKey ? this : new References(edited);
    }

    private static <V> @Nullable Object keyOf(@Nullable V row, Function<? super V, ?> keyOf) {
        return row == null ? null : keyOf.apply(row);
    }

    /** Offers the position of each row that holds this key, until one is declined. Tells whether none was. */
    boolean offerRowsOf(Object key, LongPredicate taker) {
        for (Cursor<Object, Object> row = byKey.from(key); row.isOnRow(); row.advance()) {
            if (key.equals(row.value())) {
                if (!taker.test(row.position())) {
                    return false;
                }
            } else if (KeyOrder.INSTANCE.compare(key, row.value()) != 0) {
                break;
            }
        }
        return true;
    }
}
