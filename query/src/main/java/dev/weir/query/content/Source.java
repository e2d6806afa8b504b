package dev.weir.query.content;

import io.vavr.control.Option;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/**
 * What the cache knows of a query.
 *
 * @param type for an entity query, the region in which its parameter is an id
 * @param paging null unless the response is a growing list of pages
 * @param newRenderer makes a function from what is resolved to the answer, or to {@code None} if its one entity is
 *     hidden. Applied to one version after another, such a function does the work of their differences. The
 *     loan hears when somebody looks at the entities.
 */
public record Source(
        Region region,
        @Nullable Region type,
        @Nullable Paging paging,
        Function<Plan, Mono<Object>> fetch,
        Function<Object, Response> normalize,
        Function<Loan, Function<Resolved, Option<Object>>> newRenderer,
        Counters counters) {

    /**
     * What to fetch.
     *
     * @param after the skeleton of the pages to go on from, or null to start at the first
     * @param era plans may share a request to the server only if this is the same object, and not null
     */
    public record Plan(
            Object parameter,
            int pages,
            @Nullable Object after,
            @Nullable Object era) {}

    /** Works on the skeletons of a paged query. */
    public interface Paging {
        boolean hasNext(Object skeleton);

        Object join(Object earlier, Object later);
    }

    public Option<Object> render(Resolved resolved) {
        return newRenderer.apply(Loan.OPEN).apply(resolved);
    }

    /** The same query, but it stores no entity and joins no batch. */
    Source keepingResponsesWhole() {
        return new Source(
                region,
                null,
                null,
                plan -> fetch.apply(new Plan(plan.parameter(), 1, null, null)),
                fetched -> new Response(
                        render(normalize.apply(fetched).asFetched()).get(), new Shape(), List.of(), 0),
                loan -> resolved -> Option.some(resolved.skeleton),
                counters);
    }

    /** Takes a response apart, and makes sure that it can be put together again. */
    public Response check(Object fetched, CacheSettings<Object, Object> options) {
        Response parts = normalize.apply(fetched);
        Object whole = render(parts.asFetched()).getOrElse(fetched);
        return new Response(parts.skeleton(), parts.shape(), parts.entities(), options.weigh(whole));
    }
}
