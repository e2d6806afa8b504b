package dev.weir.query.content;

import java.util.LinkedHashSet;
import java.util.Set;

/**
 * The one order of events. Each step takes a tick. A fetch or a mutation counts from the tick at which it began,
 * however late its answer comes. The cache's lock guards it.
 */
public final class Timeline {
    /** Later than every tick. */
    public static final long NEVER = Long.MAX_VALUE;

    private final Set<Long> underWay = new LinkedHashSet<>();
    private long ticks;
    private long oldest = NEVER;

    public long next() {
        return ++ticks;
    }

    /** Takes the tick of a fetch or a mutation. */
    public long begin() {
        long tick = next();
        underWay.add(tick);
        oldest = Math.min(oldest, tick);
        return tick;
    }

    public void end(long begunAt) {
        underWay.remove(begunAt);
        oldest = underWay.isEmpty() ? NEVER : underWay.iterator().next();
    }

    /** When the oldest request under way began. What happened before that can matter to no answer. */
    public long oldest() {
        return oldest;
    }
}
