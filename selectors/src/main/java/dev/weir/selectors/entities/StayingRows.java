package dev.weir.selectors.entities;

import java.util.Arrays;
import java.util.function.IntToLongFunction;

/** Finds the rows that can keep their places when a list gets a new order, so that the fewest move. */
public final class StayingRows {
    public static final long NEVER = KeyIndex.ABSENT;

    private StayingRows() {}

    /**
     * Marks the heaviest rising subsequence.
     *
     * @param places each row's old place, in the new order. A row with {@link NEVER} never stays.
     * @param weight by index, how much it is worth that a row stays
     */
    public static boolean[] of(long[] places, IntToLongFunction weight) {
        boolean[] stays = new boolean[places.length];
        boolean rising = true;
        long last = NEVER;
        for (int i = 0; i < places.length; i++) {
            stays[i] = places[i] != NEVER;
            if (stays[i]) {
                rising &= places[i] > last;
                last = places[i];
            }
        }
        return rising ? stays : heaviest(places, weight);
    }

    private static boolean[] heaviest(long[] places, IntToLongFunction weight) {
        long[] sorted = places.clone();
        Arrays.sort(sorted);
        // Rows count from 1 here, and 0 is the empty chain. A Fenwick tree by old place holds the best chain's last
        // row.
        int[] bestUpTo = new int[places.length + 1];
        int[] previous = new int[places.length + 1];
        long[] total = new long[places.length + 1];
        int best = 0;
        for (int row = 1; row <= places.length; row++) {
            if (places[row - 1] == NEVER) {
                continue;
            }
            int rank = Arrays.binarySearch(sorted, places[row - 1]);
            for (int i = rank; i > 0; i -= i & -i) {
                previous[row] = total[bestUpTo[i]] > total[previous[row]] ? bestUpTo[i] : previous[row];
            }
            total[row] = total[previous[row]] + weight.applyAsLong(row - 1);
            for (int i = rank + 1; i < bestUpTo.length; i += i & -i) {
                bestUpTo[i] = total[row] > total[bestUpTo[i]] ? row : bestUpTo[i];
            }
            best = total[row] > total[best] ? row : best;
        }
        boolean[] stays = new boolean[places.length];
        for (int row = best; row > 0; row = previous[row]) {
            stays[row - 1] = true;
        }
        return stays;
    }
}
