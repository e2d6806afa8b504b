package dev.weir.store.ui;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A field's edits that were dispatched, but have reached no reducer. Middleware may pass each on later, pass on only
 * the last, or drop them, and only the state's values tell which. Those are heard one by one, on the store's threads,
 * because a round would miss an edit that arrives and is cleared at once.
 */
final class HeldEdits {
    /** Nothing tells an edit that is dropped from one that is late, and a widget must not differ from the state for ever. */
    static final Duration GRACE = Duration.ofSeconds(1);

    private final List<Object> edits = new ArrayList<>();
    private @Nullable Object latest;
    private long lastAdded;
    private boolean holding;

    /** The state has taken a value that is none of the edits: news, or what the reducer made of one of them. */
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

    synchronized void hear(Object value) {
        if (!edits.isEmpty() && !value.equals(latest)) {
            int arrived = edits.indexOf(value);
            strayed = arrived < 0;
            edits.subList(0, edits.size() == 1 ? 1 : arrived + 1).clear();
        }
        latest = value;
    }

    /**
     * What to show in place of a round's value, or null while the last edit stands. Where the user is typing, time alone
     * never ends that. When it ends, the round's value may still be the echo of an earlier edit.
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
