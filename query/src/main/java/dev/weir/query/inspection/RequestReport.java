package dev.weir.query.inspection;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Where one request stands. It has nothing of the response.
 *
 * @param staleness why the response is not to be trusted. Null if it is fresh, or if there is none
 * @param age that of the response's oldest part, by the cache's clock. Null if there is no response
 * @param pendingEdits the optimistic edits that lie over its entities: one for each entity of each mutation under way
 * @param lastError what its last fetch failed with. It stays during the next one, and goes when that succeeds
 * @param canRefetch whether {@link RequestHandle#refetch} would fetch
 */
public record RequestReport(
        RequestHandle request,
        @Nullable Staleness staleness,
        boolean fetching,
        @Nullable Duration age,
        int watchers,
        int pendingEdits,
        @Nullable Throwable lastError,
        boolean canRefetch) {

    /** The cases of {@code QueryState}. */
    public enum Status {
        LOADING,
        DATA,
        FAILURE
    }

    /** If several hold, the first counts. */
    public enum Staleness {
        /** The request, one of its tags, or something that it was made from was invalidated. */
        INVALIDATED,
        /** One of its entities was removed or evicted. */
        INCOMPLETE,
        /** The cache cannot tell what the server has of one of its entities. */
        IN_DOUBT,
        /** It, or one of its parts, is past its {@code maxAge}. */
        EXPIRED
    }

    public Status status() {
        return fetching ? Status.LOADING : lastError != null ? Status.FAILURE : Status.DATA;
    }
}
