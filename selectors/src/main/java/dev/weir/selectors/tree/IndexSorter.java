package dev.weir.selectors.tree;

import dev.weir.selectors.support.Erased;
import java.util.Arrays;
import java.util.Comparator;

/**
 * Sorts indexes by the values that they stand for, and those that tie by themselves. The JDK cannot do that without an
 * object for each, which costs an indirection in every comparison and a write barrier in every move.
 *
 * <p>It is a natural merge sort that gallops, so runs that are in order already, and few distinct values, make it
 * quicker. A comparator that contradicts itself gives some order of the same indexes.
 */
public final class IndexSorter<V> {
    private static final int MIN_RUN = 16;
    private static final int WINS_BEFORE_GALLOPING = 7;

    private final Object[] values;
    private final Comparator<? super V> order;
    private int[] spare = new int[0];

    private IndexSorter(Object[] values, Comparator<? super V> order) {
        this.values = values;
        this.order = order;
    }

    public static <V> IndexSorter<V> byValue(RowBuffer<?, V> rows, Comparator<? super V> order) {
        return new IndexSorter<>(rows.values, order);
    }

    public static <K> IndexSorter<K> byKey(RowBuffer<K, ?> rows, Comparator<? super K> order) {
        return new IndexSorter<>(rows.keys, order);
    }

    public boolean isBefore(int one, int other) {
        int side = order.compare(Erased.<V>cast(values[one]), Erased.<V>cast(values[other]));
        return side < 0 || (side == 0 && one < other);
    }

    public void sort(int[] indexes, int from, int to) {
        int[] bounds = new int[(to - from) / MIN_RUN + 2];
        int runs = 0;
        bounds[0] = from;
        while (bounds[runs] < to) {
            bounds[runs + 1] = sortRun(indexes, bounds[runs], to);
            runs++;
        }
        mergeRuns(indexes, bounds, 0, runs);
    }

    /** Puts the start of the range in order, as far as that is cheap, and tells where it ends. */
    private int sortRun(int[] indexes, int from, int to) {
        int end = from + 1;
        if (end < to) {
            boolean falling = isBefore(indexes[end++], indexes[from]);
            while (end < to && isBefore(indexes[end], indexes[end - 1]) == falling) {
                end++;
            }
            for (int i = from, j = end - 1; falling && i < j; i++, j--) {
                int swapped = indexes[i];
                indexes[i] = indexes[j];
                indexes[j] = swapped;
            }
        }
        for (; end < Math.min(to, from + MIN_RUN); end++) {
            int index = indexes[end];
            int place = search(indexes, from, end, index);
            System.arraycopy(indexes, place, indexes, place + 1, end - place);
            indexes[place] = index;
        }
        return end;
    }

    private void mergeRuns(int[] indexes, int[] bounds, int first, int last) {
        if (last - first < 2) {
            return;
        }
        // Cutting near the middle row, and not the middle run, merges a long run only once.
        int found = Arrays.binarySearch(bounds, first + 1, last, (bounds[first] + bounds[last]) >>> 1);
        int cut = Math.min(last - 1, found < 0 ? -found - 1 : found);
        mergeRuns(indexes, bounds, first, cut);
        mergeRuns(indexes, bounds, cut, last);
        merge(indexes, bounds[first], bounds[cut], bounds[last]);
    }

    /** Merges two sorted neighbours. If one is much shorter, it makes about log n comparisons for each of its rows. */
    public void merge(int[] indexes, int from, int middle, int to) {
        int length = middle - from;
        if (spare.length < length) {
            spare = new int[Math.max(length, 2 * spare.length)];
        }
        int[] left = spare;
        System.arraycopy(indexes, from, left, 0, length);
        int i = 0;
        int j = middle;
        int out = from;
        int leftWins = 0;
        int rightWins = 0;
        while (i < length && j < to) {
            if (leftWins == WINS_BEFORE_GALLOPING) {
                int count = gallop(left, i, length, indexes[j]) - i;
                System.arraycopy(left, i, indexes, out, count);
                i += count;
                out += count;
                leftWins = 0;
            } else if (rightWins == WINS_BEFORE_GALLOPING) {
                int count = gallop(indexes, j, to, left[i]) - j;
                System.arraycopy(indexes, j, indexes, out, count);
                j += count;
                out += count;
                rightWins = 0;
            } else if (isBefore(indexes[j], left[i])) {
                indexes[out++] = indexes[j++];
                rightWins++;
                leftWins = 0;
            } else {
                indexes[out++] = left[i++];
                leftWins++;
                rightWins = 0;
            }
        }
        System.arraycopy(left, i, indexes, out, length - i);
    }

    /** Like {@link #search}, but quicker the nearer the answer is to the start. */
    private int gallop(int[] sorted, int from, int to, int index) {
        int low = from;
        int step = 1;
        while (step <= to - low && isBefore(sorted[low + step - 1], index)) {
            low += step;
            step *= 2;
        }
        return search(sorted, low, Math.min(to, low + step - 1), index);
    }

    /** The first place in the range whose index does not sort before this one. */
    private int search(int[] sorted, int from, int to, int index) {
        int low = from;
        for (int high = to; low < high; ) {
            int middle = (low + high) >>> 1;
            if (isBefore(sorted[middle], index)) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** The {@code count} least of the indexes below {@code size} fill the start of the result, in order. */
    public int[] least(int count, int size) {
        int[] indexes = new int[(int) Math.min(size, 2L * count)];
        Arrays.setAll(indexes, index -> index);
        sort(indexes, 0, indexes.length);
        int filled = count;
        for (int index = indexes.length; index < size; index++) {
            if (isBefore(index, indexes[count - 1])) {
                indexes[filled++] = index;
            }
            if (filled == indexes.length || index == size - 1) {
                sort(indexes, count, filled);
                merge(indexes, 0, count, filled);
                filled = count;
            }
        }
        return indexes;
    }
}
