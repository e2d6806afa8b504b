package dev.weir.selectors.tree;

import dev.weir.selectors.equality.StandardEquality;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Compares two trees that are in the order of their positions. It walks down both, one range of positions at a time,
 * and skips the nodes that they share. So it costs what differs, however many edits lie between them.
 */
public final class Diff<K, V> {
    private static final long LOWEST = -RowTree.MAX_POSITION - 1;
    private static final long HIGHEST = RowTree.MAX_POSITION + 1;

    private final List<Delta<K, V>> deltas = new ArrayList<>(2);
    private final int budget;

    private Diff(int budget) {
        this.budget = budget;
    }

    /** The differences, in the order of their positions. */
    public static <K, V> List<Delta<K, V>> between(RowTree<K, V> before, RowTree<K, V> after) {
        return Objects.requireNonNull(within(Integer.MAX_VALUE, before, after));
    }

    /** The differences, or null as soon as more than the budget of positions prove to hold other instances. */
    public static <K, V> @Nullable List<Delta<K, V>> within(int budget, RowTree<K, V> before, RowTree<K, V> after) {
        if (Math.abs(before.size - after.size) > budget) {
            return null;
        }
        Diff<K, V> diff = new Diff<>(budget);
        diff.compare(before, after, LOWEST, HIGHEST);
        if (diff.isOverBudget()) {
            return null;
        }
        // The walk reads no row. Reading them all in one loop lets the processor wait for many at once.
        int kept = 0;
        for (int i = 0; i < diff.deltas.size(); i++) {
            Delta<K, V> delta = diff.deltas.get(i);
            if (!StandardEquality.test(delta.before(), delta.after()) && kept++ != i) {
                diff.deltas.set(kept - 1, delta);
            }
        }
        return kept == diff.deltas.size() ? diff.deltas : diff.deltas.subList(0, kept);
    }

    private boolean isOverBudget() {
        return deltas.size() > budget;
    }

    /** Compares the rows whose positions lie from low up to, but not at, high. */
    private void compare(RowTree<K, V> before, RowTree<K, V> after, long low, long high) {
        if (before == after) {
            return;
        }
        if (before instanceof Leaf<K, V> old && after instanceof Leaf<K, V> fresh) {
            compareLeaves(old, fresh, low, high);
            return;
        }
        // Only the taller one descends, so that shared nodes meet at their own height.
        Branch<K, V> old = before.height >= after.height ? (Branch<K, V>) before : null;
        Branch<K, V> fresh = after.height >= before.height ? (Branch<K, V>) after : null;
        if (old != null && fresh != null && old.lows == fresh.lows) {
            compareAligned(old, fresh, low, high);
            return;
        }
        int i = old == null ? 0 : old.childFor(low);
        int j = fresh == null ? 0 : fresh.childFor(low);
        for (long from = low; from < high && !isOverBudget(); ) {
            long oldEnd = endOf(old, i);
            long freshEnd = endOf(fresh, j);
            long to = Math.min(high, Math.min(oldEnd, freshEnd));
            compare(old == null ? before : old.children[i], fresh == null ? after : fresh.children[j], from, to);
            i += oldEnd == to ? 1 : 0;
            j += freshEnd == to ? 1 : 0;
            from = to;
        }
    }

    /** The common case, in which the children of both start at the same positions. */
    private void compareAligned(Branch<K, V> old, Branch<K, V> fresh, long low, long high) {
        RowTree<K, V>[] before = old.children;
        RowTree<K, V>[] after = fresh.children;
        int end = before.length;
        for (int i = mismatch(before, after, 0, end); i < end; i = mismatch(before, after, i + 1, end)) {
            long from = i == 0 ? low : Math.max(low, old.lows[i]);
            long to = Math.min(high, endOf(old, i));
            if (from < to && !isOverBudget()) {
                compare(before[i], after[i], from, to);
            }
        }
    }

    /** The first index of the range with another instance in each array, or its end. It is the hottest loop here. */
    private static int mismatch(Object[] one, Object[] other, int from, int to) {
        int i = from;
        while (i + 4 <= to
                && one[i] == other[i]
                && one[i + 1] == other[i + 1]
                && one[i + 2] == other[i + 2]
                && one[i + 3] == other[i + 3]) {
            i += 4;
        }
        while (i < to && one[i] == other[i]) {
            i++;
        }
        return i;
    }

    private static long endOf(@Nullable Branch<?, ?> branch, int child) {
        return branch == null || child + 1 == branch.lows.length ? HIGHEST : branch.lows[child + 1];
    }

    private void compareLeaves(Leaf<K, V> old, Leaf<K, V> fresh, long low, long high) {
        int i = startOf(old, low);
        int oldEnd = endOf(old, high);
        if (old.keys == fresh.keys && old.positions == fresh.positions) {
            while ((i = mismatch(old.values, fresh.values, i, oldEnd)) < oldEnd) {
                compareValues(old, i, fresh, i++);
            }
            return;
        }
        int j = startOf(fresh, low);
        int freshEnd = endOf(fresh, high);
        while (i < oldEnd || j < freshEnd) {
            int same = sameRows(old, i, fresh, j, Math.min(oldEnd - i, freshEnd - j));
            i += same;
            j += same;
            if (i == oldEnd && j == freshEnd) {
                return;
            }
            long oldPosition = i < oldEnd ? old.positions[i] : HIGHEST;
            long freshPosition = j < freshEnd ? fresh.positions[j] : HIGHEST;
            if (oldPosition == freshPosition && old.hasKey(i, fresh.key(j))) {
                compareValues(old, i++, fresh, j++);
            } else if (oldPosition <= freshPosition) {
                deltas.add(new Delta<>(oldPosition, old.key(i), old.value(i++), null));
            } else {
                deltas.add(new Delta<>(freshPosition, fresh.key(j), null, fresh.value(j++)));
            }
        }
    }

    /** How many rows in a row, up to a limit, are identical in both leaves from these slots on. */
    private static int sameRows(Leaf<?, ?> old, int i, Leaf<?, ?> fresh, int j, int limit) {
        long[] positions = old.positions;
        long[] freshPositions = fresh.positions;
        Object[] keys = old.keys;
        Object[] freshKeys = fresh.keys;
        Object[] values = old.values;
        Object[] freshValues = fresh.values;
        int same = 0;
        while (same < limit
                && values[i + same] == freshValues[j + same]
                && keys[i + same] == freshKeys[j + same]
                && positions[i + same] == freshPositions[j + same]) {
            same++;
        }
        return same;
    }

    private void compareValues(Leaf<K, V> old, int i, Leaf<K, V> fresh, int j) {
        if (old.values[i] != fresh.values[j]) {
            deltas.add(new Delta<>(fresh.positions[j], fresh.key(j), old.value(i), fresh.value(j)));
        }
    }

    private static int startOf(Leaf<?, ?> leaf, long low) {
        return leaf.size == 0 || leaf.firstPosition() >= low ? 0 : leaf.rankOf(low);
    }

    private static int endOf(Leaf<?, ?> leaf, long high) {
        return leaf.size == 0 || leaf.lastPosition() < high ? leaf.size : leaf.rankOf(high);
    }
}
