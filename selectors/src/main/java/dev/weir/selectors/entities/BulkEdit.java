package dev.weir.selectors.entities;

import static dev.weir.selectors.entities.KeyIndex.ABSENT;

import dev.weir.selectors.equality.StandardEquality;
import dev.weir.selectors.tree.RowTree;
import dev.weir.selectors.tree.TreeDraft;
import org.jspecify.annotations.Nullable;

/** Many updates and removals by key. Each sees those before it. */
public final class BulkEdit<K, V> {
    private final Table<K, V> table;
    private final TreeDraft<K, V> draft;
    private boolean inOrder;
    private boolean removes;

    public BulkEdit(Table<K, V> table) {
        this.table = table;
        this.draft = new TreeDraft<>(table.rows());
    }

    /** The key's row, if there is one. The other methods then speak of that row. */
    public @Nullable V find(K key) {
        // Keys often come in the table's own order, and then the next row is cheaper to try than the index.
        if (!inOrder || !draft.moveOnTo(key)) {
            long position = table.positionOf(key);
            if (position == ABSENT) {
                return null;
            }
            inOrder = draft.moveTo(position);
        }
        return draft.value();
    }

    long position() {
        return draft.position();
    }

    K key() {
        return draft.key();
    }

    public void set(V value) {
        if (!StandardEquality.test(draft.value(), value)) {
            draft.set(value);
        }
    }

    public void remove() {
        draft.remove();
        removes = true;
    }

    public Table<K, V> finish() {
        RowTree<K, V> rows = draft.finish();
        return removes ? table.withRows(rows) : table.withValues(rows);
    }
}
