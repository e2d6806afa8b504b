package dev.weir.query.content;

import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** One change to the cache: what it touched, and what has to happen once the lock is released. */
public final class CacheStep {
    public final Instant now;

    /** The entities whose visible value or freshness may have changed. */
    public final Set<Slot> changed = new LinkedHashSet<>();

    /** The regions that may be over their bound, with that bound. */
    final Map<CacheRegion, Long> toTrim = new LinkedHashMap<>();

    final Set<Slot> written = new LinkedHashSet<>();

    private final List<Runnable> afterwards = new ArrayList<>();

    public CacheStep(Instant now) {
        this.now = now;
    }

    public void trimLater(CacheRegion region) {
        toTrim.putIfAbsent(region, region.options.max());
    }

    public void afterwards(Runnable task) {
        afterwards.add(task);
    }

    /** Runs the tasks. They call the user's code, and one failure must not strand the callers behind it. */
    public void finish() {
        for (Runnable task : afterwards) {
            try {
                task.run();
            } catch (Throwable failure) {
                log("A callback of a query cache threw.", failure);
            }
        }
    }

    public static void log(String message, Throwable failure) {
        System.getLogger("dev.weir.query").log(System.Logger.Level.ERROR, message, failure);
    }
}
