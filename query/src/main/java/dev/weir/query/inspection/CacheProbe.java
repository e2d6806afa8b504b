package dev.weir.query.inspection;

import dev.weir.query.QueryCache;
import dev.weir.selectors.support.Require;
import java.util.List;
import java.util.function.Predicate;

/**
 * A tool's view of a cache. Looking is no use of anything: it fetches nothing, counts no hit, and changes neither what
 * is evicted next nor when. It may be called from any thread.
 */
public interface CacheProbe {

    /**
     * The probe of a cache, or of the one partition that it is a view of. From then on the cache also remembers its
     * latest failures, which it otherwise keeps only for watchers.
     */
    static CacheProbe of(QueryCache cache) {
        if (Require.notNull(cache, "inspect", "the query cache") instanceof Provider provider) {
            return provider.probe();
        }
        throw new IllegalArgumentException("inspect: " + cache.getClass().getName()
                + " is not one of Weir's own query caches. Pass what QueryCache.create gave.");
    }

    /**
     * Reports on up to {@code limit} of the requests that pass the filter: first those that are watched, under way or
     * have failed, then those with a stored response, and then the lookups by id that were answered with an entity that
     * is still there; in each group by the query's name. A closed cache has no requests.
     *
     * <p>The filter runs outside the cache's lock. Each report is of one moment, and the cache goes on between them.
     */
    Snapshot snapshot(int limit, Predicate<? super RequestHandle> filter);

    /**
     * Some of a cache's requests.
     *
     * @param total how many passed the filter
     */
    record Snapshot(List<RequestReport> requests, int total) {}

    /** A cache that has a probe. */
    interface Provider {
        CacheProbe probe();
    }
}
