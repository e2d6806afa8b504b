package dev.weir.query.content;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The eviction order and the weights of one type's entities or one query's requests. Pinned entries stand outside both
 * the order and the bound, so what is watched leaves the room to the rest. The marks of deleted entities have an order
 * of their own, and so never push out what is alive. The cache's lock guards it.
 */
final class EvictionOrder {
    /** In place of a weight, for the mark of a deleted entity. */
    static final long MARK = -1;

    /** A bound on weights may be huge, and must not let the marks fill the heap. */
    private static final int MAX_MARKS = 100_000;

    final Region region;

    private final Map<Slot, Long> evictable = new LinkedHashMap<>(16, 0.75f, true);
    private final Map<Slot, Long> marks = new LinkedHashMap<>(16, 0.75f, true);
    private final Map<Slot, Pin> pins = new HashMap<>();
    private final BiConsumer<Slot, CacheStep> evict;
    private long weight;

    private static final class Pin {
        int count;

        /** Null while the slot has no entry. */
        @Nullable
        Long weight;
    }

    EvictionOrder(Region region, BiConsumer<Slot, CacheStep> evict) {
        this.region = region;
        this.evict = evict;
    }

    void put(Slot slot, long entryWeight) {
        Pin pin = pins.get(slot);
        if (pin != null) {
            pin.weight = entryWeight;
        } else if (entryWeight == MARK) {
            takeOut(slot);
            marks.put(slot, MARK);
        } else {
            marks.remove(slot);
            weight += entryWeight - Objects.requireNonNullElse(evictable.put(slot, entryWeight), 0L);
        }
    }

    void remove(Slot slot) {
        Pin pin = pins.get(slot);
        if (pin != null) {
            pin.weight = null;
        } else {
            takeOut(slot);
        }
    }

    private @Nullable Long takeOut(Slot slot) {
        Long gone = evictable.remove(slot);
        weight -= gone == null ? 0 : gone;
        return gone != null ? gone : marks.remove(slot);
    }

    /** Makes the entry the most recently used, and tells whether it is in the order. */
    boolean touch(Slot slot) {
        return evictable.get(slot) != null || marks.get(slot) != null;
    }

    boolean isPinned(Slot slot) {
        return pins.containsKey(slot);
    }

    /** A slot can be pinned before it has an entry, and many times. */
    void pin(Slot slot) {
        Pin pin = pins.computeIfAbsent(slot, unpinned -> new Pin());
        if (pin.count++ == 0) {
            pin.weight = takeOut(slot);
        }
    }

    void unpin(Slot slot, CacheStep step) {
        Pin pin = Objects.requireNonNull(pins.get(slot));
        if (--pin.count == 0) {
            pins.remove(slot);
            if (pin.weight != null) {
                put(slot, pin.weight);
                step.written.add(slot);
                step.trimLater(this);
            }
        }
    }

    /**
     * Evicts until the weight fits, and the number of entries too, since some may weigh nothing. A newcomer that could
     * never fit goes first, so that it takes no others with it.
     */
    void trim(long max, CacheStep step) {
        if (weight > max) {
            for (Slot slot : step.written) {
                if (evictable.getOrDefault(slot, 0L) > max) {
                    evict.accept(slot, step);
                }
            }
        }
        while (weight > max || evictable.size() > max) {
            evict.accept(evictable.keySet().iterator().next(), step);
        }
        while (marks.size() > Math.min(max, MAX_MARKS)) {
            evict.accept(marks.keySet().iterator().next(), step);
        }
    }

    /** The slots that have an entry. */
    List<Slot> slots() {
        List<Slot> slots = new ArrayList<>(evictable.keySet());
        pins.forEach((slot, pin) -> {
            if (pin.weight != null) {
                slots.add(slot);
            }
        });
        return slots;
    }
}
