package dev.weir.query.content;

import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A request that has been answered.
 *
 * @param pages how many pages were asked for, which is 1 unless the query has pages
 * @param tick when its fetch began, which answers any earlier doubt about its entities. 0 if it was not fetched
 * @param outdated whether it is known to be out of date, and so is only shown while a better one is fetched
 */
public record Entry(
        Request request,
        Object skeleton,
        Shape shape,
        int pages,
        long weight,
        long tick,
        Instant writtenAt,
        boolean outdated,
        CacheSettings<Object, Object> options,
        @Nullable Dependencies dependencies) {

    /** Tells whether the two are one response, in one state. */
    public boolean isSame(@Nullable Entry other) {
        return other != null && shape == other.shape && outdated == other.outdated;
    }

    /** Tells whether it was computed from an edit that has been rolled back, and so is not even fit to be stale. */
    public boolean isRefuted() {
        return dependencies != null && dependencies.isRefuted();
    }

    /** Tells whether no rollback can refute it. */
    public boolean isConfirmed() {
        return dependencies == null || dependencies.isConfirmed();
    }

    Entry asOutdated() {
        return new Entry(request, skeleton, shape, pages, weight, tick, writtenAt, true, options, dependencies);
    }

    /** The pages of both, as old as the earlier ones. */
    public Entry followedBy(Entry next) {
        Shape both = new Shape();
        shape.slots().forEach(both::add);
        next.shape.slots().forEach(both::add);
        Object joined = Objects.requireNonNull(request.source().paging()).join(skeleton, next.skeleton);
        long total = options.weighBoth(weight, next.weight);
        return new Entry(request, joined, both, next.pages, total, tick, writtenAt, false, options, next.dependencies);
    }
}
