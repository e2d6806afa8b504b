package dev.weir.query.content;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Finds the requests that depend on a tag, a request, an entity or a region. The cache's lock guards it. */
public final class DependencyIndex {
    private static final int MAX_TAGS = 10_000;

    private final Map<Slot, Set<Dependencies>> bySource = new HashMap<>();

    /**
     * When each tag was last invalidated, for the lookups by id that have yet to be made. A tag that has been forgotten
     * counts as invalidated at the floor.
     */
    private final Map<Slot, Long> tagTicks = new LinkedHashMap<>();

    private long tagFloor;

    /** Starts to listen for the request's tags. */
    public Dependencies open(Request request) {
        return new Dependencies(request, this);
    }

    void link(Slot source, Dependencies dependent) {
        bySource.computeIfAbsent(source, unused -> new LinkedHashSet<>(2)).add(dependent);
    }

    void unlink(Slot source, Dependencies dependent) {
        bySource.computeIfPresent(source, (same, all) -> all.remove(dependent) && all.isEmpty() ? null : all);
    }

    /** The requests to invalidate along with the source. */
    public List<Request> dependentsOf(Slot source) {
        return bySource.getOrDefault(source, Set.of()).stream()
                .map(dependent -> dependent.request)
                .distinct()
                .toList();
    }

    /** Tells the fetches under way of the step's alterations, and returns those of the responses that they outdate. */
    public List<Dependencies> outdatedBy(CacheStep step) {
        if (bySource.isEmpty()) {
            return List.of();
        }
        List<Dependencies> outdated = new ArrayList<>();
        for (Slot source : step.altered) {
            tell(source, step, outdated);
            tell(source.region.anything, step, outdated);
        }
        return outdated;
    }

    private void tell(Slot source, CacheStep step, List<Dependencies> outdated) {
        for (Dependencies dependent : bySource.getOrDefault(source, Set.of())) {
            if (dependent.onAltered(source, step)) {
                outdated.add(dependent);
            }
        }
    }

    public void noteInvalidation(Slot tag, long tick) {
        tagTicks.remove(tag);
        tagTicks.put(tag, tick);
        if (tagTicks.size() > MAX_TAGS) {
            tagFloor = Objects.requireNonNull(
                    tagTicks.remove(tagTicks.keySet().iterator().next()));
        }
    }

    long lastInvalidationOf(List<Slot> tags) {
        long last = 0;
        for (Slot tag : tags) {
            last = Math.max(last, tagTicks.getOrDefault(tag, tagFloor));
        }
        return last;
    }
}
