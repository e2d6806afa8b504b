package dev.weir.kafka.log;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * The replicas that wait to write, in the order in which the log shows that they lost or asked. While it is another's turn a
 * replica holds its changes back, so none starves, however slow it is. This is only a courtesy: whoever ignores it, or reckons
 * differently by its own clock, merely causes a conflict.
 */
public final class Turns {
    private static final long MAX_TURN_MILLIS = 600_000;

    /** One change can be under way when a claim lands. A second shows that the others have stopped waiting. */
    private static final int MAX_PASSED = 2;

    private final List<Place> line = new ArrayList<>();

    /** When the first in the line began to be waited for. */
    private long since;

    private static final class Place {
        final String replica;
        long nanos;
        int passed;

        Place(String replica) {
            this.replica = replica;
        }
    }

    public void note(Entry entry, boolean isAccepted, long now) {
        if (entry.body() instanceof Entry.Checkpoint) {
            return;
        }
        Place first = line.isEmpty() ? null : line.get(0);
        int index = indexOf(entry.replica());
        Place place = index < 0 ? new Place(entry.replica()) : line.get(index);
        boolean hasLost = !isAccepted && !(entry.body() instanceof Entry.Sync);
        if (isAccepted) {
            line.remove(place);
            line.subList(0, index < 0 ? line.size() : index).removeIf(ahead -> ++ahead.passed >= MAX_PASSED);
        }
        place.nanos = TimeUnit.MILLISECONDS.toNanos(Math.min(entry.turnMillis(), MAX_TURN_MILLIS));
        place.passed = 0;
        if (hasLost && entry.body() instanceof Entry.Upgrade) {
            // Whoever opens a store does not follow the line.
            line.remove(place);
            line.add(0, place);
        } else if (!hasLost && !entry.wantsTurn()) {
            line.remove(place);
        } else if (!line.contains(place)) {
            line.add(place);
        }
        if (!line.isEmpty() && (line.get(0) != first || first == place)) {
            since = now;
        }
    }

    /** How much longer the replica should hold back, before it asks again. 0 if it may write. */
    public long nanosToWait(String replica, long now) {
        while (!line.isEmpty() && !isFirst(replica)) {
            long left = line.get(0).nanos - (now - since);
            if (left > 0) {
                return left;
            }
            since += line.remove(0).nanos;
        }
        return 0;
    }

    public boolean isFirst(String replica) {
        return indexOf(replica) == 0;
    }

    public boolean hasOtherThan(String replica) {
        return line.size() > (has(replica) ? 1 : 0);
    }

    public boolean has(String replica) {
        return indexOf(replica) >= 0;
    }

    private int indexOf(String replica) {
        for (int i = 0; i < line.size(); i++) {
            if (line.get(i).replica.equals(replica)) {
                return i;
            }
        }
        return -1;
    }
}
