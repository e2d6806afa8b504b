package dev.weir.query.content;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Warns of a response that its bounds can never hold. A bound is a promise about memory, and wins; but a request that is
 * fetched every time would otherwise only look like a slow server. The cache's lock guards it.
 */
final class Oversize {
    private Oversize() {}

    /** Call it once the entry's entities are stored, and before they are trimmed. */
    static void check(Entry entry, EntityCells cells, CacheStep step) {
        Region query = entry.request().query();
        if (query.wasFoundOversize) {
            return;
        }
        Region full = exceeds(entry.weight(), query) ? query : typeTooSmallFor(entry.shape(), cells);
        if (full != null) {
            query.wasFoundOversize = true;
            String bound = full.options.boundName() + " of " + full.options.max();
            String cause = full.kind == Region.Kind.REQUESTS
                    ? "is heavier than the query's " + bound
                    : "has more of the entity type '" + full.name + "' than fits in its " + bound;
            step.afterwards(() -> CacheStep.warn("query '" + query.name + "': a response " + cause
                    + ", so it is cached only while it is watched, and is otherwise fetched every time."
                    + " Raise that bound, or ask for less at once. This is said once for each query."));
        }
    }

    private static @Nullable Region typeTooSmallFor(Shape shape, EntityCells cells) {
        Map<Region, Load> loads = new HashMap<>(4);
        for (Slot slot : shape.slots()) {
            EntityCell cell = cells.find(slot);
            Weighed stored = cell == null ? null : cell.stored;
            if (stored != null && !stored.isDeletion()) {
                Load load = loads.computeIfAbsent(slot.region, type -> new Load());
                load.weight += stored.weight();
                if (exceeds(Math.max(load.weight, ++load.entities), slot.region)) {
                    return slot.region;
                }
            }
        }
        return null;
    }

    /** A bound of 0 asks for nothing to be kept. */
    private static boolean exceeds(long load, Region region) {
        return load > region.options.max() && region.options.max() > 0;
    }

    private static final class Load {
        long entities;
        long weight;
    }
}
