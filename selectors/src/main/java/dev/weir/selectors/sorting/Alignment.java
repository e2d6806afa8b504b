package dev.weir.selectors.sorting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Two versions of a list side by side, as toolkits want them: runs of rows in one sweep from first to last, and the new
 * index of any old row. A row that moves is removed in one run and inserted in another.
 */
public final class Alignment {
    public enum Kind {
        REMOVED,
        INSERTED,
        UPDATED
    }

    /** Until a run is applied, the list is the new one up to {@code index}, and then the old one from {@code oldIndex}. */
    public record Run(Kind kind, int index, int oldIndex, int count) {
        public int end() {
            return kind == Kind.REMOVED ? index : index + count;
        }

        public int oldEnd() {
            return kind == Kind.INSERTED ? oldIndex : oldIndex + count;
        }
    }

    private final List<Run> runs = new ArrayList<>();

    /** The old indexes of the rows that the lists may not share, and the new index of each. */
    private final int[] sources;

    private final int[] targets;
    private final boolean onlyReorders;
    private final boolean hasTablesKeys;

    private <V> Alignment(ListDiff<V> diff, Function<? super V, ?> keyOf) {
        hasTablesKeys = IntStream.range(0, diff.fresh.size())
                .allMatch(j -> diff.fresh.key(j).equals(keyOf.apply(diff.fresh.value(j))));
        sources = new int[diff.old.size()];
        targets = new int[sources.length];
        boolean sameRows = sources.length == diff.fresh.size();
        for (int i = 0; i < sources.length; i++) {
            int j = diff.successors[i];
            sources[i] = (int) diff.old.position(i);
            targets[i] = j == ListDiff.NONE ? -1 : (int) diff.fresh.position(j);
            sameRows = sameRows && j != ListDiff.NONE && !diff.isUpdated(j);
        }
        onlyReorders = sameRows;
        sweep(diff, diff.stayingRows());
    }

    /** The rows of Weir's own lists match by their table's keys, and those of any other by the function. */
    public static <V> Alignment of(List<V> before, List<V> after, Function<? super V, ?> keyOf) {
        return new Alignment(ListDiff.of(before, after, keyOf, "Showing a selector's list"), keyOf);
    }

    /** A row's gap is the number of staying rows before it, which is the same in both lists. */
    private void sweep(ListDiff<?> diff, boolean[] stays) {
        for (int i = 0, j = 0, removed = 0, inserted = 0; i < sources.length || j < stays.length; ) {
            int oldGap = i < sources.length ? sources[i] - removed : Integer.MAX_VALUE;
            int newGap = j < stays.length ? (int) diff.fresh.position(j) - inserted : Integer.MAX_VALUE;
            int gap = Math.min(oldGap, newGap);
            if (oldGap == gap && (targets[i] < 0 || !stays[diff.successors[i]])) {
                add(Kind.REMOVED, gap + inserted, gap + removed++);
                i++;
            } else if (!stays[j]) {
                add(Kind.INSERTED, gap + inserted++, gap + removed);
                j++;
            } else {
                if (diff.isUpdated(j)) {
                    add(Kind.UPDATED, gap + inserted, gap + removed);
                }
                i++;
                j++;
            }
        }
    }

    private void add(Kind kind, int index, int oldIndex) {
        Run last = runs.isEmpty() ? null : runs.get(runs.size() - 1);
        if (last != null && last.kind == kind && last.end() == index) {
            runs.set(runs.size() - 1, new Run(kind, last.index, last.oldIndex, last.count + 1));
        } else {
            runs.add(new Run(kind, index, oldIndex, 1));
        }
    }

    public List<Run> runs() {
        return runs;
    }

    /** Tells whether both lists have the very same rows. */
    public boolean onlyReorders() {
        return onlyReorders;
    }

    /** Tells whether the function gives each new or updated row the key that it has in its table. */
    public boolean hasTablesKeys() {
        return hasTablesKeys;
    }

    /** Where the row at an old index stands now, or -1 if it is gone. */
    public int follow(int oldIndex) {
        int found = Arrays.binarySearch(sources, oldIndex);
        if (found >= 0) {
            return targets[found];
        }
        int passed = 0;
        for (int high = runs.size(); passed < high; ) {
            int middle = (passed + high) >>> 1;
            if (runs.get(middle).oldEnd() <= oldIndex) {
                passed = middle + 1;
            } else {
                high = middle;
            }
        }
        return passed == 0
                ? oldIndex
                : oldIndex + runs.get(passed - 1).end() - runs.get(passed - 1).oldEnd();
    }
}
