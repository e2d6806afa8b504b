package dev.weir.selectors.incremental;

import dev.weir.selectors.derive.Definition;
import dev.weir.selectors.entities.BulkEdit;
import dev.weir.selectors.entities.BulkEdits;
import dev.weir.selectors.entities.Moves;
import dev.weir.selectors.entities.Table;
import dev.weir.selectors.incremental.TableIncrement.Update;
import dev.weir.selectors.tree.Cursor;
import dev.weir.selectors.tree.Delta;
import dev.weir.selectors.tree.RowBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Keeps a table of groups, in the order of their first rows. */
@SuppressWarnings("ReferenceEquality") // What has not changed is the same instance.
final class Grouping<G, K, V> {
    private static final Comparator<Group<?, ?>> ORDER =
            Comparator.<Group<?, ?>>comparingLong(Group::firstPosition).thenComparingInt(group -> group.ordinal);

    /** Moving one row between two groups costs as much as splitting this many into groups anew. */
    private static final int ROWS_PER_REGROUPED_ROW = 32;

    private final Membership<G, V> membership;

    /** Not a record, because it must compare by identity. */
    private static final class Group<K, V> {
        final DerivedTable<K, V> rows;

        /** Orders the groups that have the same first row. */
        final int ordinal;

        Group(DerivedTable<K, V> rows, int ordinal) {
            this.rows = rows;
            this.ordinal = ordinal;
        }

        long firstPosition() {
            return rows.exact().rows().firstPosition();
        }
    }

    private record State<G, K, V>(Table<G, Group<K, V>> groups, DerivedTable<G, Table<K, V>> result) {}

    private Grouping(Membership<G, V> membership) {
        this.membership = membership;
    }

    static <G, K, V> Definition define(Object source, String operation, Membership<G, V> membership) {
        return new TableIncrement<K, V, State<G, K, V>>(
                        new State<>(Table.empty(), DerivedTable.empty()),
                        new Grouping<G, K, V>(membership)::next,
                        state -> state.result.shown())
                .over(List.of(source), operation);
    }

    private State<G, K, V> next(Update<K, V, State<G, K, V>> update) {
        Table<G, Group<K, V>> old = update.state().groups;
        List<Delta<K, V>> deltas = TableIncrement.fewDeltas(update.before(), update.after(), ROWS_PER_REGROUPED_ROW);
        Table<G, Group<K, V>> groups =
                deltas == null ? regroup(old, update.after()) : follow(old, update.before(), update.after(), deltas);
        return new State<>(
                groups, new Projection<>(old, groups, update.state().result, group -> group.rows.shown()).run());
    }

    private Table<G, Group<K, V>> regroup(Table<G, Group<K, V>> old, Table<K, V> source) {
        RowBuffer<G, Group<K, V>> groups = new RowBuffer<>(old.size());
        Partition.split(source.rows(), membership, (key, rows, ordinal) -> {
            Group<K, V> earlier = old.find(key);
            DerivedTable<K, V> table = rowsOf(earlier).replaced(rows, source);
            boolean same = earlier != null && earlier.rows == table && earlier.ordinal == ordinal;
            groups.add(Table.NO_POSITION, key, same ? earlier : new Group<>(table, ordinal));
        });
        return BulkEdits.replaceAll(old, groups);
    }

    private Table<G, Group<K, V>> follow(
            Table<G, Group<K, V>> old, Table<K, V> before, Table<K, V> after, List<Delta<K, V>> deltas) {
        boolean rowsMoved = new Moves<>(before, after, deltas).any();
        BulkEdit<G, Group<K, V>> edit = new BulkEdit<>(old);
        List<Map.Entry<G, Group<K, V>>> unplaced = new ArrayList<>();
        Map<Long, ToIntFunction<G>> ordinalsByRow = new HashMap<>();
        editsByGroup(deltas).forEach((key, edits) -> {
            Group<K, V> earlier = edit.find(key);
            DerivedTable<K, V> rows = rowsOf(earlier).edited(edits, after, rowsMoved);
            Group<K, V> group = null;
            if (earlier != null && earlier.firstPosition() < edits.position(0)) {
                group = new Group<>(rows, earlier.ordinal);
            } else if (!rows.exact().isEmpty()) {
                Cursor<K, V> first = rows.exact().rows().at(0);
                ToIntFunction<G> ordinals =
                        ordinalsByRow.computeIfAbsent(first.position(), absent -> membership.ordinalsOf(first.value()));
                group = new Group<>(rows, ordinals.applyAsInt(key));
            }
            if (earlier != null && group != null && ORDER.compare(earlier, group) == 0) {
                edit.set(group);
                return;
            }
            if (earlier != null) {
                edit.remove();
            }
            if (group != null) {
                unplaced.add(Map.entry(key, group));
            }
        });
        Table<G, Group<K, V>> groups = edit.finish();
        for (Map.Entry<G, Group<K, V>> group : unplaced) {
            int rank = groups.rows().rankOf(0, group.getValue(), ORDER);
            groups = groups.insertAt(rank, group.getKey(), group.getValue());
        }
        return groups;
    }

    /** Of a row's removal from a group and its addition to the same, only the addition is left. */
    private Map<G, RowBuffer<K, V>> editsByGroup(List<Delta<K, V>> deltas) {
        Map<G, RowBuffer<K, V>> edits = new LinkedHashMap<>();
        for (Delta<K, V> delta : deltas) {
            V before = delta.before();
            V after = delta.after();
            if (before != null) {
                membership.forEachGroup(
                        before, group -> editsOf(group, edits).addEdit(delta.position(), delta.key(), null));
            }
            if (after != null) {
                membership.forEachGroup(
                        after, group -> editsOf(group, edits).addEdit(delta.position(), delta.key(), after));
            }
        }
        return edits;
    }

    private RowBuffer<K, V> editsOf(G group, Map<G, RowBuffer<K, V>> edits) {
        return edits.computeIfAbsent(group, absent -> new RowBuffer<>(2));
    }

    private DerivedTable<K, V> rowsOf(@Nullable Group<K, V> group) {
        return group == null ? DerivedTable.empty() : group.rows;
    }
}
