package dev.weir.selectors;

import dev.weir.selectors.sorting.ListDiff;
import dev.weir.selectors.support.Require;
import java.util.List;

/**
 * How one list of rows differs from another, by index. Making the edits to a copy of {@code before}, one after another,
 * gives {@code after}: each index counts in the list as the edits before it have left it.
 *
 * @param before the list compared with
 * @param after the list that the edits lead to
 * @param edits the removals from last to first, then the moves, then the insertions and the updates from first to last.
 *     So a removal's index is also one of {@code before}, and that of an insertion or update one of {@code after}.
 * @see SortedSelector#changes
 */
public record ListChanges<V>(List<V> before, List<V> after, List<Edit<V>> edits) {

    /** One step from one list towards the other. */
    public sealed interface Edit<V> {}

    /** The row at this index is gone. */
    public record Removed<V>(int index, V row) implements Edit<V> {}

    /** The row is taken out at {@code from}, and then put in at {@code to}. If it changed too, an update follows. */
    public record Moved<V>(int from, int to) implements Edit<V> {}

    /** A new row stands at this index. */
    public record Inserted<V>(int index, V row) implements Edit<V> {}

    /** The row at this index has a new version. */
    public record Updated<V>(int index, V row) implements Edit<V> {}

    /** Copies the edits. */
    public ListChanges {
        edits = List.copyOf(edits);
    }

    /**
     * Compares two lists. The rows of a sorted selector, a window and {@link Entities#values()} match by their keys, and
     * those of any other list by {@code equals}. Between versions of one sorted list or table it costs what differs. It
     * never calls a comparator.
     */
    public static <V> ListChanges<V> between(List<V> before, List<V> after) {
        Require.notNull(before, "ListChanges.between", "the earlier list");
        Require.notNull(after, "ListChanges.between", "the later list");
        return new ListChanges<>(before, after, ListDiff.between(before, after));
    }

    /** Tells whether the two lists have the same rows in the same order. */
    public boolean isEmpty() {
        return edits.isEmpty();
    }

    /** Leaves the rows out. */
    @Override
    public String toString() {
        return "ListChanges[" + edits.size() + " edits, from " + before.size() + " to " + after.size() + " rows]";
    }
}
