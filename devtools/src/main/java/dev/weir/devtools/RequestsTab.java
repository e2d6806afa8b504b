package dev.weir.devtools;

import dev.weir.devtools.inspector.CacheRequests;
import dev.weir.query.QueryCache;
import dev.weir.selectors.support.Require;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Shows a request cache in an {@link Inspector}: each request's status, age, watchers and pending edits, with buttons that
 * invalidate and refetch it. Only this class needs {@code weir-query}, which the devtools do not bring.
 */
public final class RequestsTab {
    private RequestsTab() {}

    /**
     * Adds the cache's requests to the page, until the inspector stops. A refetch runs on the inspector's thread. Once a store
     * redacts anything, the texts among their parameters and tags are hidden.
     */
    @SuppressWarnings("exports") // Whoever has a cache to pass reads its module already.
    public static void add(Inspector inspector, QueryCache cache) {
        addShowingParametersOf(inspector, cache);
    }

    /** Like {@link #add}, but the parameters and tags of the queries with these names hold no secret, and are always shown. */
    @SuppressWarnings("exports")
    public static void addShowingParametersOf(Inspector inspector, QueryCache cache, String... harmlessQueries) {
        Set<String> harmless = Stream.of(Require.notNull(harmlessQueries, "RequestsTab.add", "the list of queries"))
                .map(name -> Require.name(name, "RequestsTab.add"))
                .collect(Collectors.toUnmodifiableSet());
        CacheRequests.addTo(inspector, cache, harmless);
    }
}
