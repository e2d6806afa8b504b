package dev.weir.query;

import dev.weir.selectors.support.Require;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import reactor.core.publisher.Mono;

/**
 * A query for a list that grows a page at a time. Its response is one {@link Page} with the items of all the pages that
 * have been loaded, each once. Fetching it again goes through as many pages from the first, so none is left with an old
 * cursor.
 *
 * @param <P> the parameter
 * @param <V> the entity
 * @param <C> the cursor, which may be a page number
 */
public interface PagedQuery<P, V, C> extends Query<P, PagedQuery.Page<V, C>> {

    /**
     * Like {@link #get(Object)}, but for one page more than the request has when you subscribe, if there is one. Only
     * that page is fetched, unless the earlier ones are out of date. Calls that overlap share the page. If it fails,
     * the list stays as it was.
     */
    Mono<Page<V, C>> loadMore(P parameter);

    @Override
    PagedQuery<P, V, C> in(Object partition);

    /**
     * A stretch of a list.
     *
     * @param next the cursor of the page after it, or {@code None} at the end
     */
    record Page<V, C>(Seq<V> items, Option<C> next) {

        /** Refuses nulls. */
        public Page {
            Require.notNull(items, "Page", "items");
            Require.notNull(next, "Page", "next");
            if (next.isDefined()) {
                Require.notNull(next.get(), "Page", "the cursor in next");
            }
        }
    }
}
