package dev.weir.query.content;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** One change to a partition: what it touched, and what has to happen once the lock is released. */
public final class CacheStep {
    private static final String LOGGER = "dev.weir.query";

    public final Instant now;
    public final long tick;

    /**
     * How many reruns of composed requests, each called for by the last, have led to this step. It is 0 for what the
     * application does.
     */
    public int echoes;

    /** The entities whose visible value or freshness may have changed. */
    public final Set<Slot> changed = new LinkedHashSet<>();

    /** The entities and requests that now say something else, which matters to the responses made from them. */
    public final List<Slot> altered = new ArrayList<>();

    /** The entities that have come into doubt. */
    public final Set<Slot> doubted = new HashSet<>();

    /** The subscribers that have a value waiting. They hear before any other task runs. */
    public final List<Runnable> deliveries = new ArrayList<>();

    /** The eviction orders that may be over their bound, with that bound. */
    final Map<EvictionOrder, Long> toTrim = new LinkedHashMap<>();

    final List<Slot> written = new ArrayList<>();

    private final List<Runnable> afterwards = new ArrayList<>();

    public CacheStep(Instant now, long tick) {
        this.now = now;
        this.tick = tick;
    }

    void trimLater(EvictionOrder order) {
        toTrim.putIfAbsent(order, order.region.options.max());
    }

    public void afterwards(Runnable task) {
        afterwards.add(task);
    }

    public void finish() {
        afterwards.forEach(CacheStep::runSafely);
    }

    /** Tasks call the user's code, and one failure must not strand the callers behind it. */
    public static void runSafely(Runnable task) {
        try {
            task.run();
        } catch (Throwable failure) {
            log("A callback of a query cache threw.", failure);
        }
    }

    public static void log(String message, Throwable failure) {
        System.getLogger(LOGGER).log(System.Logger.Level.ERROR, message, failure);
    }

    static void warn(String message) {
        System.getLogger(LOGGER).log(System.Logger.Level.WARNING, message);
    }
}
