package dev.weir.selectors.sorting;

import dev.weir.selectors.ListChanges.Edit;
import dev.weir.selectors.ListChanges.Inserted;
import dev.weir.selectors.ListChanges.Moved;
import dev.weir.selectors.ListChanges.Removed;
import dev.weir.selectors.ListChanges.Updated;
import dev.weir.selectors.entities.StayingRows;
import dev.weir.selectors.equality.StandardEquality;
import dev.weir.selectors.support.Erased;
import dev.weir.selectors.support.Require;
import dev.weir.selectors.tree.RowBuffer;
import dev.weir.selectors.tree.RowList;
import dev.weir.selectors.tree.RowTree;
import dev.weir.selectors.tree.UnsharedRows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Finds the edits that turn one list of rows into another. It looks only at rows whose leaves the lists do not share. */
public final class ListDiff<V> {
    static final int NONE = -1;

    final RowBuffer<Object, V> old;
    final RowBuffer<Object, V> fresh;

    /** For each row of one list, its index in the other's buffer. */
    final int[] successors;

    private final int[] origins;
    private final List<Edit<V>> edits = new ArrayList<>();

    private ListDiff(RowBuffer<Object, V> old, RowBuffer<Object, V> fresh) {
        this.old = old;
        this.fresh = fresh;
        successors = new int[old.size()];
        origins = new int[fresh.size()];
        Arrays.fill(successors, NONE);
        Map<Object, Integer> byKey = new HashMap<>();
        for (int i = 0; i < old.size(); i++) {
            byKey.putIfAbsent(old.key(i), i);
        }
        for (int j = 0; j < fresh.size(); j++) {
            Integer origin = byKey.remove(fresh.key(j));
            origins[j] = origin == null ? NONE : origin;
            if (origin != null) {
                successors[origin] = j;
            }
        }
    }

    public static <V> List<Edit<V>> between(List<V> before, List<V> after) {
        return of(before, after, Function.identity(), "ListChanges.between").edits();
    }

    /** The function names the rows of a list that has no keys of its own. */
    static <V> ListDiff<V> of(List<V> before, List<V> after, Function<? super V, ?> keyOf, String operation) {
        // A table's keys and its values stand in one tree, but are not one list.
        boolean mixed = showsKeys(before) != showsKeys(after);
        UnsharedRows<Object, V> rows = UnsharedRows.of(
                treeOf(mixed && showsKeys(before) ? List.copyOf(before) : before, keyOf, operation),
                treeOf(mixed && showsKeys(after) ? List.copyOf(after) : after, keyOf, operation));
        RowBuffer<Object, V> old = rows.before();
        RowBuffer<Object, V> fresh = rows.after();
        // Rows that agree at either end need no matching by key, which in a long window is nearly all of them.
        int limit = Math.min(old.size(), fresh.size());
        int start = 0;
        while (start < limit && agree(old, start, fresh, start, 0)) {
            start++;
        }
        int end = 0;
        int growth = after.size() - before.size();
        while (start + end < limit && agree(old, old.size() - 1 - end, fresh, fresh.size() - 1 - end, growth)) {
            end++;
        }
        boolean ofKeys = !mixed && showsKeys(after);
        return new ListDiff<>(middleOf(old, start, end, ofKeys), middleOf(fresh, start, end, ofKeys));
    }

    private static boolean showsKeys(List<?> list) {
        return list instanceof RowList<?> view && view.showsKeys();
    }

    private static <V> boolean agree(RowBuffer<Object, V> old, int i, RowBuffer<Object, V> fresh, int j, int shift) {
        return old.position(i) + shift == fresh.position(j)
                && StandardEquality.test(old.value(i), fresh.value(j))
                && old.key(i).equals(fresh.key(j));
    }

    private static <V> RowBuffer<Object, V> middleOf(RowBuffer<Object, V> rows, int start, int end, boolean ofKeys) {
        RowBuffer<Object, V> middle = new RowBuffer<>(rows.size() - start - end);
        for (int i = start; i < rows.size() - end; i++) {
            middle.add(rows.position(i), rows.key(i), ofKeys ? Erased.<V>cast(rows.key(i)) : rows.value(i));
        }
        return middle;
    }

    private static <V> RowTree<Object, V> treeOf(List<V> list, Function<? super V, ?> keyOf, String operation) {
        if (list instanceof Ranking<?, V> ranking) {
            return Erased.cast(ranking.all());
        }
        if (list instanceof Window<?, V> window) {
            return Erased.cast(window.rows.toTree());
        }
        if (list instanceof RowList<V> view) {
            return Erased.cast(view.tree());
        }
        // A row that comes several times is told apart by its count.
        Map<Object, Integer> counts = new HashMap<>();
        RowBuffer<Object, V> rows = new RowBuffer<>(list.size());
        for (V row : list) {
            Require.notNull(row, operation, "an element");
            Object key = Require.notNull(keyOf.apply(row), operation, "a row's key");
            rows.add(rows.size(), Map.entry(key, counts.merge(key, 1, Integer::sum)), row);
        }
        return rows.toTree();
    }

    private List<Edit<V>> edits() {
        for (int i = old.size() - 1; i >= 0; i--) {
            if (successors[i] == NONE) {
                edits.add(new Removed<>((int) old.position(i), old.value(i)));
            }
        }
        addMoves(stayingRows());
        for (int j = 0; j < fresh.size(); j++) {
            if (origins[j] == NONE) {
                edits.add(new Inserted<>((int) fresh.position(j), fresh.value(j)));
            }
        }
        for (int j = 0; j < fresh.size(); j++) {
            if (origins[j] != NONE && isUpdated(j)) {
                edits.add(new Updated<>((int) fresh.position(j), fresh.value(j)));
            }
        }
        return edits;
    }

    boolean isUpdated(int j) {
        return !StandardEquality.test(old.value(origins[j]), fresh.value(j));
    }

    /** A row that has passed a shared leaf has moved. Where two rows pass each other, the updated one has. */
    boolean[] stayingRows() {
        long[] places = new long[fresh.size()];
        Arrays.setAll(places, j -> {
            int i = origins[j];
            return i != NONE && old.position(i) - i == fresh.position(j) - j ? i : StayingRows.NEVER;
        });
        return StayingRows.of(places, j -> places.length + (isUpdated(j) ? 1L : 2L));
    }

    /**
     * Moves rows in their new order. A row's gap is the number of staying rows before it, and within a gap the rows that
     * have moved stand before those that still wait.
     */
    private void addMoves(boolean[] stays) {
        int[] oldGaps = new int[old.size()];
        int[] turnOfOldRow = new int[old.size()];
        int movers = 0;
        for (int i = 0, passed = 0; i < old.size(); i++) {
            if (successors[i] != NONE && !stays[successors[i]]) {
                turnOfOldRow[i] = movers;
                oldGaps[movers++] = (int) old.position(i) - passed;
            }
            passed += successors[i] == NONE || !stays[successors[i]] ? 1 : 0;
        }
        Counts gone = new Counts(movers);
        int[] newGaps = new int[movers];
        for (int j = 0, moved = 0, passed = 0; j < fresh.size(); j++) {
            if (origins[j] != NONE && !stays[j]) {
                int turn = turnOfOldRow[origins[j]];
                int gap = (int) fresh.position(j) - passed;
                int from = oldGaps[turn] + turn - gone.below(turn) + countBelow(newGaps, moved, oldGaps[turn] + 1);
                gone.mark(turn);
                int earlierGaps = countBelow(oldGaps, movers, gap);
                int to = gap + moved + earlierGaps - gone.below(earlierGaps);
                newGaps[moved++] = gap;
                if (from != to) {
                    edits.add(new Moved<>(from, to));
                }
            }
            passed += stays[j] ? 0 : 1;
        }
    }

    private static int countBelow(int[] sorted, int length, int limit) {
        int low = 0;
        for (int high = length; low < high; ) {
            int middle = (low + high) >>> 1;
            if (sorted[middle] < limit) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** A Fenwick tree of marked numbers. */
    private static final class Counts {
        private final int[] sums;

        Counts(int size) {
            sums = new int[size + 1];
        }

        void mark(int number) {
            for (int i = number + 1; i < sums.length; i += i & -i) {
                sums[i]++;
            }
        }

        int below(int limit) {
            int count = 0;
            for (int i = limit; i > 0; i -= i & -i) {
                count += sums[i];
            }
            return count;
        }
    }
}
