package dev.weir.devtools;

import dev.weir.devtools.inspector.CacheRequests;
import dev.weir.query.QueryCache;

/**
 * Shows a request cache in an {@link Inspector}: each request's status, age, watchers and pending edits, with buttons that
 * invalidate and refetch it. Only this class needs {@code weir-query}, which the devtools do not bring.
 */
public final class RequestsTab {
    private RequestsTab() {}

    /** Adds the cache's requests to the page, until the inspector stops. A refetch runs on the inspector's thread. */
    @SuppressWarnings("exports") // Whoever has a cache to pass reads its module already.
    public static void add(Inspector inspector, QueryCache cache) {
        CacheRequests.addTo(inspector, cache);
    }
}
