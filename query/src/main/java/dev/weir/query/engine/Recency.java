package dev.weir.query.engine;

import dev.weir.query.content.CacheStep;
import dev.weir.query.content.Lookup;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What a fetch asks of the requests that it is made of, since its answer is no younger than theirs.
 *
 * @param maxAge null if they may go by their own
 * @param forcedAt the tick of a forced fetch, before which no fetch that they join may have begun. Otherwise 0
 */
record Recency(@Nullable Duration maxAge, long forcedAt) {
    static final Recency ANY = new Recency(null, 0);

    /** A poll could find nothing new in the cache. */
    static final Recency POLL = new Recency(Duration.ZERO, 0);

    Recency and(Recency other) {
        boolean shorter = maxAge == null || (other.maxAge != null && other.maxAge.compareTo(maxAge) < 0);
        return new Recency(shorter ? other.maxAge : maxAge, Math.max(forcedAt, other.forcedAt));
    }

    @Nullable
    Lookup ifYoungEnough(@Nullable Lookup found, CacheStep step) {
        return found == null || maxAge == null || found.freshness().isYoungerThan(maxAge, step.now) ? found : null;
    }

    @Nullable
    Fetch ifLateEnough(@Nullable Fetch running) {
        return running == null || running.startedAt >= forcedAt ? running : null;
    }
}
