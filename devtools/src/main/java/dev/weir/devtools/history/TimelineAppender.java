package dev.weir.devtools.history;

import java.util.concurrent.atomic.AtomicInteger;

/**
 * The newest {@link Timeline}, and the rows recorded since. Recording a row is one write to an array.
 *
 * <p>Successive timelines share that array, each seeing its own range of it. A row is written beyond every range that
 * has been handed out, and then the count is published, so readers need no lock and no copy. Only the holder of the
 * store's lock writes. When the array is full a new appender takes over the rows that are kept; until then, those that
 * have been folded stay reachable.
 */
final class TimelineAppender<S, A> {
    /**
     * An array has at most this share of the limit to spare. More would mean fewer copies, but hold more old states.
     */
    private static final int SPARE_DIVISOR = 8;

    private final Timeline<S, A> start;
    private final AtomicInteger published = new AtomicInteger();
    private int written;

    TimelineAppender(Timeline<S, A> start) {
        this.start = start;
    }

    /** For any thread. */
    Timeline<S, A> read() {
        return start.extendedBy(published.getAcquire());
    }

    /** For the writer: with the rows that are not yet published. */
    Timeline<S, A> draft() {
        return start.extendedBy(written);
    }

    boolean isPaused() {
        return start.isPaused();
    }

    boolean isLocked() {
        return start.isLocked();
    }

    long nextId() {
        return start.nextId() + written;
    }

    /** Writes a row that has {@link #nextId}, and returns the appender to go on with. */
    TimelineAppender<S, A> append(HistoryRow<S, A> row) {
        if (start.tryWriteBeyond(written, row)) {
            written++;
            return this;
        }
        Timeline<S, A> kept = draft();
        return new TimelineAppender<>(kept.withRoomFor(1 + Math.min(kept.size(), kept.limit() / SPARE_DIVISOR)))
                .append(row);
    }

    void publish() {
        published.setRelease(written);
    }
}
