package dev.weir.selectors.sorting;

import dev.weir.selectors.tree.Cursor;
import dev.weir.selectors.tree.Delta;
import dev.weir.selectors.tree.RowTree;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Knows the least row of a table without sorting it. Starting takes one comparison for each row, and an edit replays
 * only the matches above that row. Of rows that tie, the first in the table wins.
 *
 * <p>The matches form a binary trie on the bits of the rows' positions, so they never need balancing. It ends in heats
 * of a few rows, which stay in the table.
 */
@SuppressWarnings("ReferenceEquality") // What has not changed is the same instance.
public final class Tournament<V> {
    private static final int MAX_HEAT = 8;

    private final Comparator<? super V> order;
    private final @Nullable Match<V> root;

    /**
     * All rows whose positions lie in a range. A heat has no halves.
     *
     * @param bits the range has the positions that differ from {@code low} only in this many of the lowest bits
     */
    private record Match<V>(
            long low,
            int bits,
            int rows,
            V winner,
            @Nullable Match<V> lower,
            @Nullable Match<V> upper) {
        boolean covers(long position) {
            return bitsBetween(low, position) <= bits;
        }

        long high() {
            return low + ((1L << bits) - 1);
        }

        long middle() {
            return low + (1L << (bits - 1));
        }
    }

    private Tournament(Comparator<? super V> order, @Nullable Match<V> root) {
        this.order = order;
        this.root = root;
    }

    public static <V> Tournament<V> of(RowTree<?, V> table, Comparator<? super V> order) {
        Tournament<V> none = new Tournament<>(order, null);
        return table.size() == 0 ? none : new Tournament<>(order, none.play(table, 0, table.size()));
    }

    /** Null if the table is empty. */
    public @Nullable V winner() {
        return root == null ? null : root.winner;
    }

    /** The tournament of the table that these deltas lead to. */
    public <K> Tournament<V> follow(RowTree<K, V> table, List<Delta<K, V>> deltas) {
        Match<V> next = root;
        for (Delta<K, V> delta : deltas) {
            next = replay(next, table, delta.position());
        }
        return next == root ? this : new Tournament<>(order, next);
    }

    private @Nullable Match<V> replay(@Nullable Match<V> match, RowTree<?, V> table, long position) {
        if (match == null || !match.covers(position)) {
            V row = table.find(position);
            Match<V> alone = row == null ? null : new Match<>(position, 0, 1, row, null, null);
            return match == null || position < match.low ? between(alone, match) : between(match, alone);
        }
        Match<V> lower = match.lower;
        Match<V> upper = match.upper;
        if (lower == null || upper == null) {
            int from = table.rankOf(match.low);
            int to = table.rankOf(Math.min(match.high(), RowTree.MAX_POSITION) + 1);
            return from == to ? null : play(table, from, to);
        }
        Match<V> nextLower = position < match.middle() ? replay(lower, table, position) : lower;
        Match<V> nextUpper = position < match.middle() ? upper : replay(upper, table, position);
        if (nextLower != null
                && nextUpper != null
                && nextLower.winner == lower.winner
                && nextUpper.winner == upper.winner) {
            return decided(nextLower, nextUpper, match.winner);
        }
        return between(nextLower, nextUpper);
    }

    /** Plays all matches of the rows with these ranks. */
    private Match<V> play(RowTree<?, V> table, int from, int to) {
        long[] positions = new long[to - from];
        Cursor<?, V> row = table.at(from);
        for (int i = 0; i < positions.length; i++, row.advance()) {
            positions[i] = row.position();
        }
        return play(positions, 0, positions.length, table.at(from));
    }

    private Match<V> play(long[] positions, int from, int to, Cursor<?, V> row) {
        int bits = bitsBetween(positions[from], positions[to - 1]);
        long low = floor(positions[from], bits);
        if (to - from > MAX_HEAT) {
            int found = Arrays.binarySearch(positions, from, to, low + (1L << (bits - 1)));
            int middle = found < 0 ? ~found : found;
            Match<V> lower = play(positions, from, middle, row);
            Match<V> upper = play(positions, middle, to, row);
            return decided(lower, upper, better(lower.winner, upper.winner));
        }
        V winner = row.value();
        row.advance();
        for (int i = from + 1; i < to; i++, row.advance()) {
            winner = better(winner, row.value());
        }
        return new Match<>(low, bits, to - from, winner, null, null);
    }

    private @Nullable Match<V> between(@Nullable Match<V> lower, @Nullable Match<V> upper) {
        if (lower == null || upper == null) {
            return lower == null ? upper : lower;
        }
        return decided(lower, upper, better(lower.winner, upper.winner));
    }

    private static <V> Match<V> decided(Match<V> lower, Match<V> upper, V winner) {
        int bits = bitsBetween(lower.low, upper.low);
        int rows = lower.rows + upper.rows;
        boolean heat = rows <= MAX_HEAT;
        return new Match<>(floor(lower.low, bits), bits, rows, winner, heat ? null : lower, heat ? null : upper);
    }

    private V better(V first, V second) {
        return order.compare(second, first) < 0 ? second : first;
    }

    /** Positions count from the lowest one here, so that a range can span zero. */
    private static int bitsBetween(long one, long other) {
        return Long.SIZE - Long.numberOfLeadingZeros((one + RowTree.MAX_POSITION) ^ (other + RowTree.MAX_POSITION));
    }

    private static long floor(long position, int bits) {
        return ((position + RowTree.MAX_POSITION) >>> bits << bits) - RowTree.MAX_POSITION;
    }
}
