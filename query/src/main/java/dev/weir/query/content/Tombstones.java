package dev.weir.query.content;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/**
 * Remembers when absent entities were last written or removed, for as long as an older fetch could still bring them
 * back. It is bounded: forgetting one makes its whole region refuse absent entities from fetches that old.
 */
final class Tombstones {
    private static final int MAX = 10_000;

    private final Map<Slot, Long> ticks = new LinkedHashMap<>();
    private final Map<CacheRegion, Long> floors = new HashMap<>();

    void add(Slot slot, long tick) {
        ticks.merge(slot, tick, Math::max);
        if (ticks.size() > MAX) {
            Slot eldest = ticks.keySet().iterator().next();
            addForAll(eldest.region, Objects.requireNonNull(ticks.remove(eldest)));
        }
    }

    void addForAll(CacheRegion region, long tick) {
        floors.merge(region, tick, Math::max);
    }

    long tickOf(Slot slot) {
        return Math.max(ticks.getOrDefault(slot, 0L), floors.getOrDefault(slot.region, 0L));
    }

    void clear() {
        ticks.clear();
        floors.clear();
    }
}
