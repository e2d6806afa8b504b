package dev.weir.selectors.entities;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The keys of a table's latest edits, newest first. Related versions share the older part of their logs, so the keys
 * that can differ between two are those met on the way back to the edit that both have.
 *
 * <p>The log is two segments. When the newer one is full it becomes the older, and the older is let go, so a whole
 * segment is always there. A segment grows with the table: the scan that follows a longer run of edits then costs a
 * constant for each of them.
 */
final class EditLog {
    static final EditLog EMPTY = new EditLog(new Edit(new Object(), null, 0), null, 0);

    private static final int MIN_SEGMENT = 1_024;
    private static final int ROWS_PER_LOGGED_EDIT = 16;

    private final Edit newest;
    private final @Nullable Edit olderSegment;
    private final int segmentLength;

    /** Not a record: edits compare by identity, and a generated method would recurse down the whole chain. */
    private static final class Edit {
        final Object key;
        final @Nullable Edit previous;
        final long number;

        Edit(Object key, @Nullable Edit previous, long number) {
            this.key = key;
            this.previous = previous;
            this.number = number;
        }
    }

    private EditLog(Edit newest, @Nullable Edit olderSegment, int segmentLength) {
        this.newest = newest;
        this.olderSegment = olderSegment;
        this.segmentLength = segmentLength;
    }

    EditLog append(Object key, int rows) {
        return segmentLength < Math.max(MIN_SEGMENT, rows / ROWS_PER_LOGGED_EDIT)
                ? new EditLog(new Edit(key, newest, newest.number + 1), olderSegment, segmentLength + 1)
                : new EditLog(new Edit(key, null, newest.number + 1), newest, 1);
    }

    /** The keys edited between two versions, perhaps repeated, or null if the logs do not meet within the budget. */
    @Nullable
    List<Object> keysBetween(EditLog other, int budget) {
        if (newest.previous == other.newest) {
            return List.of(newest.key);
        }
        List<Object> keys = new ArrayList<>();
        Edit mine = newest;
        Edit theirs = other.newest;
        while (mine == null || mine != theirs) {
            if (mine == null || theirs == null || keys.size() == budget) {
                return null;
            }
            if (mine.number >= theirs.number) {
                keys.add(mine.key);
                mine = before(mine);
            } else {
                keys.add(theirs.key);
                theirs = other.before(theirs);
            }
        }
        return keys;
    }

    private @Nullable Edit before(Edit edit) {
        if (edit.previous != null) {
            return edit.previous;
        }
        return olderSegment != null && olderSegment.number == edit.number - 1 ? olderSegment : null;
    }
}
