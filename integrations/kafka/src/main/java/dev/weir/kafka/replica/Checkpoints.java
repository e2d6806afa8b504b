package dev.weir.kafka.replica;

import dev.weir.kafka.log.Entry;
import dev.weir.kafka.log.Snapshot;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * The accepted snapshots, and who writes the next. One is due when the log has grown by half the state's size, so a new replica
 * replays no more than that, or than the last second has brought. It falls to the replica whose record reached that mark. In case
 * that one dies, it falls to another at a later mark.
 */
final class Checkpoints {
    private static final long MIN_BYTES = 128 << 10;
    private static final long MIN_GAP_MILLIS = 1_000;
    private static final long TAKEOVER_MILLIS = 10_000;

    private final Deque<Accepted> accepted = new ArrayDeque<>();
    private long bytesSince;

    /** By the records' timestamps, so that all replicas reckon alike. */
    private long since;

    private long gapMillis;
    private @Nullable String dueFrom;

    private record Accepted(Snapshot snapshot, long timestamp) {}

    void note(Logged record, Entry entry, boolean isAccepted) {
        Snapshot snapshot = entry.snapshot();
        Snapshot last = last();
        if (snapshot != null && isAccepted) {
            accepted.add(new Accepted(snapshot, record.timestamp()));
            restart(record, MIN_GAP_MILLIS, null);
        } else if (last != null) {
            bytesSince += record.bytes();
            // A clock that is behind must not put snapshots off.
            if (bytesSince >= Math.max(MIN_BYTES, last.bytes() / 2)
                    && Math.abs(record.timestamp() - since) >= gapMillis) {
                restart(record, TAKEOVER_MILLIS, entry.replica());
            }
        }
    }

    private void restart(Logged record, long gap, @Nullable String writer) {
        bytesSince = 0;
        since = record.timestamp();
        gapMillis = gap;
        dueFrom = writer;
    }

    @Nullable
    Snapshot last() {
        return accepted.isEmpty() ? null : accepted.getLast().snapshot();
    }

    /** True once for each time that one falls to this replica. */
    boolean takeDue(String replica) {
        boolean isDue = replica.equals(dueFrom);
        dueFrom = null;
        return isDue;
    }

    /** The newest snapshot before which everything may go, if it is new. Never the last, which a replica may be about to load. */
    @Nullable
    Snapshot takeTrimmable(Duration keep, long nowMillis) {
        Snapshot trimmable = null;
        while (accepted.size() > 1
                && Duration.ofMillis(nowMillis - accepted.getFirst().timestamp())
                                .compareTo(keep)
                        >= 0) {
            trimmable = accepted.removeFirst().snapshot();
        }
        return trimmable;
    }
}
