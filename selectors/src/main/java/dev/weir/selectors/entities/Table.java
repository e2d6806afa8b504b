package dev.weir.selectors.entities;

import static dev.weir.selectors.entities.KeyIndex.ABSENT;

import dev.weir.selectors.Entities;
import dev.weir.selectors.RowChanges;
import dev.weir.selectors.support.Erased;
import dev.weir.selectors.support.Require;
import dev.weir.selectors.tree.Cursor;
import dev.weir.selectors.tree.Delta;
import dev.weir.selectors.tree.Diff;
import dev.weir.selectors.tree.RowBuffer;
import dev.weir.selectors.tree.RowList;
import dev.weir.selectors.tree.RowTree;
import dev.weir.selectors.tree.TreeMapping;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.control.Option;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A tree of rows in the order of their positions, and an index from keys to positions. An update leaves the index alone.
 *
 * <p>A derived table keeps its rows at their source's positions, so it can borrow the source's index. The index then
 * knows keys that the table lacks, which shows in their sizes. A table that is far smaller than that index does not keep
 * it alive, and builds its own when a key is first looked up. Racing threads may each build one.
 */
public final class Table<K, V> implements Entities<K, V> {
    public static final long NO_POSITION = ABSENT;

    private static final Table<Object, Object> EMPTY = new Table<>(RowTree.empty(), null);

    /** A table borrows an index of up to this many keys for each row. It keeps one of twice as many, not to dither. */
    private static final int BORROWED_KEYS_PER_ROW = 16;

    /** Building an index anew costs as much as editing it for one row in this many. */
    private static final int ROWS_PER_INDEX_EDIT = 16;

    /** Most small groups are never searched, and indexing one for a lookup is quick. */
    private static final int ROWS_INDEXED_ON_DEMAND = 128;

    private final RowTree<K, V> rows;
    private @Nullable KeyIndex index;

    /** Null unless one edit made this version. It spares the commonest comparison, with the version before, its walk. */
    private final @Nullable Edit<K, V> edit;

    /** Stands for this version in its successors, which must not keep it alive. If a race loses one, they walk. */
    private @Nullable Object token;

    /** A removal has no value, and so that it keeps nothing alive, no key. */
    private record Edit<K, V>(
            Object base,
            long position,
            @Nullable K key,
            @Nullable V value) {}

    Table(RowTree<K, V> rows, @Nullable KeyIndex index) {
        this(rows, index, null);
    }

    private Table(RowTree<K, V> rows, @Nullable KeyIndex index, @Nullable Edit<K, V> edit) {
        this.edit = edit;
        this.rows = rows;
        this.index = index;
    }

    public static <K, V> Table<K, V> empty() {
        return Erased.cast(EMPTY);
    }

    /** The table itself, or a copy if somebody else has implemented the interface. */
    public static <K, V> Table<K, V> of(Entities<K, V> entities) {
        return entities instanceof Table<K, V> table
                ? table
                : Table.<K, V>empty().putAll(entities);
    }

    public RowTree<K, V> rows() {
        return rows;
    }

    private KeyIndex index() {
        KeyIndex known = index;
        if (known == null) {
            known = KeyIndex.of(rows.toBuffer());
            if (known == null) {
                throw new IllegalStateException("Entities: two keys have become equal. Use keys that never change.");
            }
            index = known;
        }
        return known;
    }

    /** The key's position, or {@link #NO_POSITION}. */
    public long positionOf(K key) {
        if (rows.size() == 0) {
            return ABSENT;
        }
        KeyIndex keys = index();
        long position = keys.positionOf(key);
        return position == ABSENT || keys.size == rows.size() || rows.find(position, key) != null ? position : ABSENT;
    }

    public @Nullable V find(K key) {
        // A row that was just edited is the likeliest to be asked for.
        if (edit != null && edit.key != null && key.equals(edit.key)) {
            return edit.value;
        }
        long position = positionOf(key);
        return position == ABSENT ? null : rows.find(position);
    }

    /** The differences from another table, or null as soon as there prove to be more than the budget. */
    public @Nullable List<Delta<K, V>> deltasSince(Table<K, V> before, int budget) {
        if (edit == null || edit.base != before.token || budget == 0) {
            return Diff.within(budget, before.rows, rows);
        }
        K key = edit.key != null
                ? edit.key
                : before.rows.at(before.rows.rankOf(edit.position)).key();
        return List.of(new Delta<>(edit.position, key, before.rows.find(edit.position), edit.value));
    }

    /** The keys of those differences. */
    public @Nullable List<K> keysChangedSince(Table<K, V> before, int budget) {
        if (edit != null && edit.base == before.token && edit.key != null) {
            return List.of(edit.key);
        }
        List<Delta<K, V>> deltas = deltasSince(before, budget);
        return deltas == null ? null : deltas.stream().map(Delta::key).toList();
    }

    /** The next version, whose rows are one edit away. */
    private Table<K, V> successor(
            RowTree<K, V> next, @Nullable KeyIndex keys, long position, K key, @Nullable V value) {
        Object base = token;
        if (base == null) {
            base = new Object();
            token = base;
        }
        return new Table<>(next, keys, new Edit<>(base, position, value == null ? null : key, value));
    }

    /** If so, a key that both have stands at one position in both. */
    public boolean sharesIndexWith(Table<K, ?> other) {
        KeyIndex known = index;
        return known != null && known == other.index;
    }

    /** A table of rows that have the keys and positions of some rows here. */
    public <W> Table<K, W> derive(RowTree<K, W> derived) {
        return new Table<>(derived, canLendIndexTo(derived) ? index : null);
    }

    /** A table that was derived from an earlier version of this one, with the edits that bring it up to date. */
    public <W> Table<K, W> derive(Table<K, W> earlier, RowBuffer<K, W> edits) {
        RowTree<K, W> next = earlier.rows.edit(edits);
        if (next == earlier.rows) {
            return earlier;
        }
        KeyIndex keys = null;
        if (canLendIndexTo(next)) {
            keys = index;
        } else if (next.size() > ROWS_INDEXED_ON_DEMAND) {
            keys = earlier.withRows(next).index;
        }
        return edits.size() == 1
                ? earlier.successor(next, keys, edits.position(0), edits.key(0), edits.valueOrNull(0))
                : new Table<>(next, keys);
    }

    private boolean canLendIndexTo(RowTree<K, ?> derived) {
        KeyIndex known = index;
        return known != null && known.size <= (long) BORROWED_KEYS_PER_ROW * derived.size();
    }

    /** The next version, in which only values differ. */
    Table<K, V> withValues(RowTree<K, V> next) {
        return next == rows ? this : new Table<>(next, index);
    }

    /** The next version, in which anything may differ. */
    Table<K, V> withRows(RowTree<K, V> next) {
        if (next == rows) {
            return this;
        }
        List<Delta<K, V>> deltas = Diff.within(indexEditBudget(next.size()), rows, next);
        if (deltas == null || index().size > 2L * BORROWED_KEYS_PER_ROW * next.size()) {
            Table<K, V> table = new Table<>(next, null);
            table.index();
            return table;
        }
        KeyIndex keys = index();
        for (Delta<K, V> delta : deltas) {
            keys = delta.after() == null ? keys.without(delta.key()) : keys;
        }
        for (Delta<K, V> delta : deltas) {
            keys = delta.before() == null ? keys.with(delta.key(), delta.position()) : keys;
        }
        return new Table<>(next, keys);
    }

    static int indexEditBudget(int size) {
        return 2 + size / ROWS_PER_INDEX_EDIT;
    }

    /** Adds a row whose key is new. */
    public Table<K, V> insertAt(int rank, K key, V value) {
        return withRows(Placement.insert(rows, rank, key, value));
    }

    long locate(K key, String operation) {
        return positionOf(Require.notNull(key, operation, "the key"));
    }

    K stored(K key) {
        return Erased.cast(index().stored(key));
    }

    V valueAt(long position) {
        return Objects.requireNonNull(rows.find(position));
    }

    static <V> V checked(@Nullable V row, String operation) {
        if (row == null) {
            throw new NullPointerException(operation + ": the row is null. Pass a row, or use remove to take one out.");
        }
        return row;
    }

    private Table<K, V> write(long position, K key, V row, String operation) {
        checked(row, operation);
        if (position != ABSENT) {
            RowTree<K, V> next = rows.edit(position, key, row);
            return next == rows ? this : successor(next, index, position, stored(key), row);
        }
        long end = Placement.after(rows);
        return end == ABSENT
                ? insertAt(size(), key, row)
                : successor(rows.edit(end, key, row), index().with(key, end), end, key, row);
    }

    @Override
    public Option<V> get(K key) {
        return Option.of(find(Require.notNull(key, "Entities.get", "the key")));
    }

    @Override
    public boolean containsKey(K key) {
        return locate(key, "Entities.containsKey") != ABSENT;
    }

    @Override
    public int indexOf(K key) {
        long position = locate(key, "Entities.indexOf");
        return position == ABSENT ? -1 : rows.rankOf(position);
    }

    @Override
    public int size() {
        return rows.size();
    }

    @Override
    public Table<K, V> put(K key, V row) {
        return write(locate(key, "Entities.put"), key, row, "Entities.put");
    }

    @Override
    public Table<K, V> update(K key, UnaryOperator<V> change) {
        Require.notNull(change, "Entities.update", "the function");
        long position = locate(key, "Entities.update");
        return position == ABSENT ? this : write(position, key, change.apply(valueAt(position)), "Entities.update");
    }

    @Override
    public Table<K, V> upsert(K key, V row, BinaryOperator<V> merge) {
        Require.notNull(merge, "Entities.upsert", "the merge function");
        long position = locate(key, "Entities.upsert");
        return write(position, key, position == ABSENT ? row : merge.apply(valueAt(position), row), "Entities.upsert");
    }

    @Override
    public Table<K, V> remove(K key) {
        long position = locate(key, "Entities.remove");
        return position == ABSENT
                ? this
                : successor(rows.edit(position, key, null), index().without(key), position, key, null);
    }

    @Override
    public Table<K, V> rekey(K key, K newKey) {
        return PlaceEdits.rekey(this, key, newKey);
    }

    @Override
    public Table<K, V> putBefore(K key, V row, K anchor) {
        return PlaceEdits.putBefore(this, key, row, anchor, "Entities.putBefore");
    }

    @Override
    public Table<K, V> moveBefore(K key, K anchor) {
        return PlaceEdits.moveBefore(this, key, anchor);
    }

    @Override
    public Table<K, V> putAll(Iterable<? extends Tuple2<? extends K, ? extends V>> entries) {
        return BulkEdits.putAll(this, entries, Tuple2::_1, Tuple2::_2);
    }

    @Override
    public Table<K, V> putAll(Map<? extends K, ? extends V> entries) {
        Require.notNull(entries, "Entities.putAll", "the map");
        return BulkEdits.putAll(this, entries.entrySet(), Map.Entry::getKey, Map.Entry::getValue);
    }

    @Override
    public Table<K, V> updateAll(Iterable<? extends K> keys, UnaryOperator<V> change) {
        return BulkEdits.updateAll(this, keys, change);
    }

    @Override
    public Table<K, V> upsertAll(
            Iterable<? extends V> added, Function<? super V, ? extends K> keyOf, BinaryOperator<V> merge) {
        return BulkEdits.upsertAll(this, added, keyOf, merge);
    }

    @Override
    public Table<K, V> removeAll(Iterable<? extends K> keys) {
        return BulkEdits.removeAll(this, keys);
    }

    @Override
    public Table<K, V> removeIf(Predicate<? super V> doomed) {
        Require.notNull(doomed, "Entities.removeIf", "the predicate");
        return withRows(TreeMapping.map(rows, (row, mapping) -> doomed.test(row) ? null : row));
    }

    @Override
    public Table<K, V> replaceAll(Iterable<? extends V> replacements, Function<? super V, ? extends K> keyOf) {
        return BulkEdits.replaceAll(this, replacements, keyOf);
    }

    @Override
    public List<K> keys() {
        return RowList.keysOf(rows);
    }

    @Override
    public List<V> values() {
        return RowList.valuesOf(rows);
    }

    @Override
    public Iterator<Tuple2<K, V>> iterator() {
        Cursor<K, V> row = rows.at(0);
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return row.isOnRow();
            }

            @Override
            public Tuple2<K, V> next() {
                if (!row.isOnRow()) {
                    throw new NoSuchElementException();
                }
                Tuple2<K, V> entry = Tuple.of(row.key(), row.value());
                row.advance();
                return entry;
            }
        };
    }

    @Override
    public RowChanges<K, V> changesSince(Entities<K, V> other) {
        return Changes.between(of(Require.notNull(other, "changesSince", "the other table")), this);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Table<?, ?> table && rows.sameRows(Erased.cast(table.rows), Objects::equals);
    }

    @Override
    public int hashCode() {
        return 31 * keys().hashCode() + values().hashCode();
    }

    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(", ", "Entities(", ")");
        forEach(entry -> text.add(entry._1() + "=" + entry._2()));
        return text.toString();
    }
}
