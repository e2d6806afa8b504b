package dev.weir.query.typed;

import org.jspecify.annotations.Nullable;

/**
 * The indexes of a list that are left out, as an immutable binary trie with counts. Each operation takes O(log n).
 *
 * @param span how many indexes it covers, which is a power of two
 * @param low null if that half has no gap, and so is {@code high}
 */
record Gaps(
        int span, int count, @Nullable Gaps low, @Nullable Gaps high) {
    static Gaps noneAmong(int size) {
        return new Gaps(size <= 1 ? 1 : Integer.highestOneBit(size - 1) << 1, 0, null, null);
    }

    Gaps with(int index, boolean isGap) {
        if (span == 1) {
            return new Gaps(1, isGap ? 1 : 0, null, null);
        }
        int half = span / 2;
        Gaps nextLow = index < half ? halfWith(low, index, isGap) : low;
        Gaps nextHigh = index < half ? high : halfWith(high, index - half, isGap);
        return new Gaps(span, countOf(nextLow) + countOf(nextHigh), nextLow, nextHigh);
    }

    private @Nullable Gaps halfWith(@Nullable Gaps half, int index, boolean isGap) {
        Gaps next = (half != null ? half : noneAmong(span / 2)).with(index, isGap);
        return next.count == 0 ? null : next;
    }

    private static int countOf(@Nullable Gaps half) {
        return half == null ? 0 : half.count;
    }

    /** How many rows are shown before this index. */
    int rowAt(int index) {
        int half = span / 2;
        if (index < half) {
            return low == null ? index : low.rowAt(index);
        }
        return half - countOf(low) + (high == null ? index - half : high.rowAt(index - half));
    }

    /** The index of the row that has this many shown before it.  */
    int indexOf(int row) {
        int half = span / 2;
        int inLow = half - countOf(low);
        if (row < inLow) {
            return low == null ? row : low.indexOf(row);
        }
        return half + (high == null ? row - inLow : high.indexOf(row - inLow));
    }
}
