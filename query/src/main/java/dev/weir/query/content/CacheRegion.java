package dev.weir.query.content;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * The eviction order and the weights of one type's entities or one query's requests. Pinned entries count towards the
 * weight, but stand outside the order, so eviction never has to step over them. The cache's lock guards it.
 */
public final class CacheRegion {
    public final String name;
    public final CacheSettings<Object, Object> options;

    /** The tick at which everything in the region was last invalidated or cleared. */
    public long invalidatedAt;

    private final Map<Slot, Long> evictable = new LinkedHashMap<>(16, 0.75f, true);
    private final Map<Slot, Long> pinned = new HashMap<>();
    private final Map<Slot, Integer> pins = new HashMap<>();
    private long weight;

    public CacheRegion(String name, CacheSettings<Object, Object> options) {
        this.name = name;
        this.options = options;
    }

    void put(Slot slot, long entryWeight) {
        remove(slot);
        (isPinned(slot) ? pinned : evictable).put(slot, entryWeight);
        weight += entryWeight;
    }

    void remove(Slot slot) {
        Long gone = (isPinned(slot) ? pinned : evictable).remove(slot);
        weight -= gone == null ? 0 : gone;
    }

    /** Makes the entry the most recently used, and tells whether it is in the order. */
    boolean touch(Slot slot) {
        return evictable.get(slot) != null;
    }

    boolean isPinned(Slot slot) {
        return pins.containsKey(slot);
    }

    /** A slot can be pinned before it has an entry, and many times. */
    public void pin(Slot slot) {
        pins.merge(slot, 1, Integer::sum);
        move(slot, evictable, pinned);
    }

    public void unpin(Slot slot) {
        if (pins.computeIfPresent(slot, (same, count) -> count == 1 ? null : count - 1) == null) {
            move(slot, pinned, evictable);
        }
    }

    private static void move(Slot slot, Map<Slot, Long> from, Map<Slot, Long> to) {
        Long entryWeight = from.remove(slot);
        if (entryWeight != null) {
            to.put(slot, entryWeight);
        }
    }

    /** Evicts until the weight fits. A newcomer that could never fit goes first, so that it takes no others with it. */
    void trim(long max, Collection<Slot> newcomers, Consumer<Slot> evict) {
        if (weight > max) {
            newcomers.stream()
                    .filter(slot -> evictable.getOrDefault(slot, 0L) > max)
                    .toList()
                    .forEach(evict);
        }
        while (weight > max && !evictable.isEmpty()) {
            evict.accept(evictable.keySet().iterator().next());
        }
    }

    List<Slot> slots() {
        return Stream.concat(evictable.keySet().stream(), pinned.keySet().stream())
                .toList();
    }
}
