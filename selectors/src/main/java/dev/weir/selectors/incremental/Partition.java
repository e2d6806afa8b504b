package dev.weir.selectors.incremental;

import dev.weir.selectors.tree.RowBuffer;
import dev.weir.selectors.tree.RowTree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Splits a whole table into groups, by a counting sort of its rows. */
final class Partition<G> implements Consumer<G> {
    private final Map<G, Part<G>> byKey = new HashMap<>();
    private final List<Part<G>> parts = new ArrayList<>();

    // One element for each row in each of its groups.
    private int[] memberRows;
    private int[] memberParts;
    private int members;

    private int row;
    private int firstMemberOfRow;

    interface GroupConsumer<G, K, V> {
        void accept(G key, RowTree<K, V> rows, int ordinal);
    }

    private record Part<G>(G key, int number, int ordinal) {}

    private Partition(int rows) {
        memberRows = new int[rows];
        memberParts = new int[rows];
    }

    /** Hands over the groups in the order of their first rows. */
    static <G, K, V> void split(RowTree<K, V> tree, Membership<G, V> membership, GroupConsumer<G, K, V> consumer) {
        RowBuffer<K, V> rows = tree.toBuffer();
        Partition<G> partition = new Partition<>(rows.size());
        for (; partition.row < rows.size(); partition.row++) {
            partition.firstMemberOfRow = partition.members;
            membership.forEachGroup(rows.value(partition.row), partition);
        }
        partition.handOver(rows, consumer);
    }

    /** Puts the current row into a group. */
    @Override
    public void accept(G key) {
        Part<G> part = byKey.get(key);
        if (part == null) {
            part = new Part<>(key, parts.size(), members - firstMemberOfRow);
            byKey.put(key, part);
            parts.add(part);
        }
        if (members == memberRows.length) {
            memberRows = Arrays.copyOf(memberRows, 2 * members);
            memberParts = Arrays.copyOf(memberParts, 2 * members);
        }
        memberRows[members] = row;
        memberParts[members++] = part.number;
    }

    private <K, V> void handOver(RowBuffer<K, V> rows, GroupConsumer<G, K, V> consumer) {
        int[] starts = new int[parts.size() + 1];
        for (int i = 0; i < members; i++) {
            starts[memberParts[i] + 1]++;
        }
        for (int part = 1; part < starts.length; part++) {
            starts[part] += starts[part - 1];
        }
        int[] ends = starts.clone();
        int[] sorted = new int[members];
        for (int i = 0; i < members; i++) {
            sorted[ends[memberParts[i]]++] = memberRows[i];
        }
        for (Part<G> part : parts) {
            consumer.accept(part.key, rows.toTree(sorted, starts[part.number], ends[part.number]), part.ordinal);
        }
    }
}
