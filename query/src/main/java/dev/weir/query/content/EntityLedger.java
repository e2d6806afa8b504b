package dev.weir.query.content;

import dev.weir.query.CacheOptions.Cause;
import dev.weir.query.CacheOptions.Removal;
import dev.weir.selectors.Entities;
import io.vavr.control.Option;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The entities, with the optimistic edits that lie over them. The cache's lock guards it.
 *
 * <p>Every value carries the tick that its knowledge dates from: the tick of a write, or the one at which a fetch
 * <i>started</i>. Only newer knowledge replaces older, which is why a slow response never wins.
 */
public final class EntityLedger {
    private final Map<Slot, Overlay> overlays = new HashMap<>();
    private final Tombstones tombstones = new Tombstones();
    private final LongSupplier oldestFetch;

    private Entities<Slot, Stored> table = Entities.empty();

    /**
     * An entity as the cache last knew it for sure.
     *
     * @param knownAt when all of it was last known, which an edit to a part does not renew
     * @param invalidatedAt a lookup by id trusts the value only if it was known after this
     */
    public record Stored(Weighed entity, long tick, long knownAt, long invalidatedAt, Instant writtenAt) {}

    /** {@code oldestFetch} gives the tick of the oldest fetch under way, or {@code Long.MAX_VALUE}. */
    public EntityLedger(LongSupplier oldestFetch) {
        this.oldestFetch = oldestFetch;
    }

    public Entities<Slot, Stored> table() {
        return table;
    }

    public @Nullable Stored stored(Slot slot) {
        return table.get(slot).getOrNull();
    }

    /** The entity with its edits: {@code None} if an edit hides it, and null if the cache does not have it. */
    public @Nullable Option<Object> visible(Slot slot) {
        Stored stored = stored(slot);
        Overlay overlay = overlays.get(slot);
        Weighed entity = overlay != null ? overlay.visible : stored == null ? null : stored.entity;
        if (entity != null) {
            return Option.some(entity.value());
        }
        return stored == null ? null : Option.none();
    }

    /** Counts a use, and tells whether the entity is young enough for its type and for the caller. */
    public boolean use(Slot slot, CacheSettings<?, ?> callers, CacheStep step) {
        Stored stored = stored(slot);
        if (stored == null) {
            return true;
        }
        boolean evictable = slot.region.touch(slot);
        boolean fresh = callers.orElse(slot.region.options).isFresh(stored.writtenAt, step.now);
        if (!fresh && evictable && !slot.region.options.isFresh(stored.writtenAt, step.now)) {
            drop(slot, stored.tick, Cause.EXPIRED, step);
        }
        return fresh;
    }

    /** Stores the entity unless the cache has newer knowledge of it. */
    public void write(Slot slot, Weighed entity, long tick, boolean fetched, CacheStep step) {
        Stored old = stored(slot);
        if (tick < (old != null ? old.tick : tombstones.tickOf(slot))) {
            return;
        }
        // A refetch that brings nothing new must not wake the entity's other watchers.
        Weighed kept =
                old != null && fetched && Sameness.ofEntities(old.entity.value(), entity.value()) ? old.entity : entity;
        overtakeEdits(slot, tick);
        store(slot, new Stored(kept, tick, tick, old == null ? 0 : old.invalidatedAt, step.now), step);
    }

    private void store(Slot slot, Stored next, CacheStep step) {
        Stored old = stored(slot);
        if (old != null && old.entity.value() != next.entity.value()) {
            announce(slot, old, Cause.REPLACED, step);
        }
        table = table.put(slot, next);
        slot.region.put(slot, next.entity.weight());
        step.written.add(slot);
        step.trimLater(slot.region);
        onChanged(slot, step);
    }

    public void remove(Slot slot, long tick, CacheStep step) {
        overtakeEdits(slot, tick);
        drop(slot, tick, Cause.REMOVED, step);
        onChanged(slot, step);
    }

    public void clear(CacheRegion region, long tick, CacheStep step) {
        region.invalidatedAt = tick;
        overlays.forEach((slot, overlay) -> {
            if (slot.region == region) {
                overlay.voidEdits();
                onChanged(slot, step);
            }
        });
        region.slots().forEach(slot -> drop(slot, 0, Cause.REMOVED, step));
        if (tick > oldestFetch.getAsLong()) {
            tombstones.addForAll(region, tick);
        }
    }

    /** Makes a lookup by id distrust what is known now, and what fetches under way will bring. */
    public void invalidate(Slot slot, long tick, CacheStep step) {
        Stored old = stored(slot);
        if (old == null) {
            remember(slot, tick);
        } else {
            table = table.put(slot, new Stored(old.entity, old.tick, old.knownAt, tick, old.writtenAt));
            step.changed.add(slot);
        }
    }

    void evict(Slot slot, CacheStep step) {
        drop(slot, 0, Cause.EVICTED, step);
    }

    private void drop(Slot slot, long tick, Cause cause, CacheStep step) {
        Stored old = stored(slot);
        remember(slot, old == null ? tick : Math.max(tick, Math.max(old.tick, old.invalidatedAt)));
        if (old != null) {
            table = table.remove(slot);
            slot.region.remove(slot);
            announce(slot, old, cause, step);
            onChanged(slot, step);
        }
    }

    private void remember(Slot slot, long tick) {
        if (tick > oldestFetch.getAsLong()) {
            tombstones.add(slot, tick);
        }
    }

    /** The tick at which an absent entity went, if a fetch under way is older than that, and else 0. */
    public long goneAt(Slot slot) {
        return stored(slot) == null ? tombstones.tickOf(slot) : 0;
    }

    /** Called when no fetch is under way any more. */
    public void forgetTombstones() {
        tombstones.clear();
    }

    private static void announce(Slot slot, Stored old, Cause cause, CacheStep step) {
        Consumer<Removal<Object, Object>> listener = slot.region.options.listener();
        if (listener != null) {
            step.afterwards(() ->
                    listener.accept(new Removal<>(slot.region.name, slot.key, Option.some(old.entity.value()), cause)));
        }
    }

    /**
     * Lays the edits of the mutation that begins at this tick over the entities. If one throws, nothing has changed.
     */
    public void begin(long mutation, Map<Slot, List<Edit>> edits, CacheStep step) {
        Map<Slot, Option<Weighed>> results = new HashMap<>();
        edits.forEach((slot, own) -> {
            Weighed entity = overlays.containsKey(slot) ? overlays.get(slot).visible : base(slot);
            for (Edit edit : own) {
                entity = edit.apply(entity);
            }
            results.put(slot, Option.of(entity));
        });
        results.forEach((slot, result) -> {
            overlayOf(slot).begin(mutation, Objects.requireNonNull(edits.get(slot)), result.getOrNull());
            step.changed.add(slot);
        });
    }

    /** Ends a mutation: its edits give way to the confirmed ones, of which a rollback has none. */
    public void end(long mutation, Set<Slot> edited, Map<Slot, List<Edit>> confirmed, long tick, CacheStep step) {
        Set<Slot> slots = new LinkedHashSet<>(edited);
        slots.addAll(confirmed.keySet());
        for (Slot slot : slots) {
            Overlay overlay = overlayOf(slot);
            boolean voided = slot.region.invalidatedAt > mutation;
            Overlay.Settled settled =
                    overlay.end(mutation, voided ? List.of() : confirmed.getOrDefault(slot, List.of()), tick);
            if (overlay.isEmpty()) {
                overlays.remove(slot);
                slot.region.unpin(slot);
                step.trimLater(slot.region);
            }
            if (!settled.edits().isEmpty()) {
                settle(slot, overlay.apply(settled.edits(), base(slot)), settled, step);
            }
            onChanged(slot, step);
        }
    }

    private void settle(Slot slot, @Nullable Weighed entity, Overlay.Settled settled, CacheStep step) {
        Stored old = stored(slot);
        if (entity == null) {
            remove(slot, settled.tick(), step);
        } else if (old != null && settled.edits().stream().allMatch(Edit.Update.class::isInstance)) {
            // Changing a part of an entity says nothing of how fresh the rest is.
            store(
                    slot,
                    new Stored(
                            entity, Math.max(old.tick, settled.tick()), old.knownAt, old.invalidatedAt, old.writtenAt),
                    step);
        } else {
            write(slot, entity, settled.tick(), false, step);
        }
    }

    private Overlay overlayOf(Slot slot) {
        return overlays.computeIfAbsent(slot, edited -> {
            edited.region.pin(edited);
            return new Overlay();
        });
    }

    private @Nullable Weighed base(Slot slot) {
        Stored stored = stored(slot);
        return stored == null ? null : stored.entity;
    }

    private void overtakeEdits(Slot slot, long tick) {
        Overlay overlay = overlays.get(slot);
        if (overlay != null) {
            overlay.overtake(tick);
        }
    }

    private void onChanged(Slot slot, CacheStep step) {
        step.changed.add(slot);
        Overlay overlay = overlays.get(slot);
        if (overlay != null) {
            overlay.rebase(base(slot));
        }
    }
}
