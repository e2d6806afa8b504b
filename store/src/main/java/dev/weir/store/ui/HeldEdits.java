package dev.weir.store.ui;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A field's edits that were dispatched, but have reached no reducer. Middleware may pass each on later, pass on only
 * the last, change or drop them. Unless the last is seen to arrive, only the state's values tell which. Those are heard one
 * by one, on the store's threads, because a round would miss an edit that arrives and is cleared at once.
 */
final class HeldEdits {
    /** Nothing tells an edit that is dropped from one that is late, and a widget must not differ from the state for ever. */
    static final Duration GRACE = Duration.ofSeconds(1);

    /** Taking a text away under the user's hands is worse, so that takes longer. */
    static final Duration GRACE_WHILE_TYPING = Duration.ofSeconds(10);

    private final List<Object> edits = new ArrayList<>();
    private @Nullable Object latest;
    private long lastAdded;
    private boolean holding;

    /** Something has happened that may have overtaken the edits. */
    private boolean strayed;

    synchronized void add(Object edit) {
        edits.add(edit);
        lastAdded = System.nanoTime();
        holding = true;
        strayed = false;
    }

    synchronized void clear() {
        edits.clear();
    }

    synchronized boolean isEmpty() {
        return edits.isEmpty();
    }

    synchronized void stray() {
        strayed = true;
    }

    synchronized void hear(Object value) {
        if (!edits.isEmpty() && !value.equals(latest)) {
            int arrived = edits.indexOf(value);
            // The empty text is what a reset leaves, even if it was also typed on the way.
            strayed = arrived < 0 || value.equals("");
            edits.subList(0, edits.size() == 1 ? 1 : arrived + 1).clear();
        }
        latest = value;
    }

    /**
     * What to show in place of a round's value, or null while the last edit stands. When that ends, the
     * round's value may still be the echo of an earlier edit.
     */
    synchronized @Nullable Object toShow(Object offered, boolean typing) {
        if (!holding) {
            return offered;
        }
        if ((!typing || strayed) && System.nanoTime() - lastAdded >= GRACE.toNanos()) {
            edits.clear();
        }
        holding = !edits.isEmpty();
        return holding ? null : latest;
    }
}
