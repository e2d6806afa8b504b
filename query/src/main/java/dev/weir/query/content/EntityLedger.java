package dev.weir.query.content;

import dev.weir.query.CacheOptions.Cause;
import dev.weir.query.CacheOptions.Removal;
import dev.weir.selectors.Entities;
import io.vavr.control.Option;
import java.time.Instant;
import java.util.ArrayList;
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
     * @param invalidatedAt a lookup by id trusts the value only if it is newer than this
     */
    public record Stored(Weighed entity, long tick, long invalidatedAt, Instant writtenAt) {}

    /** One mutation's edits to one entity. */
    private record Layer(Object mutation, List<Edit> edits, boolean confirmed) {}

    /** The layers over an entity, oldest first, and what they make of it. */
    private static final class Overlay {
        final List<Layer> layers = new ArrayList<>();

        @Nullable
        Weighed visible;
    }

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
    public boolean use(Slot slot, Options<?, ?> callers, Step step) {
        Stored stored = stored(slot);
        if (stored == null) {
            return true;
        }
        boolean evictable = slot.shelf.touch(slot);
        boolean fresh = callers.orElse(slot.shelf.options).isFresh(stored.writtenAt, step.now);
        if (!fresh && evictable && !slot.shelf.options.isFresh(stored.writtenAt, step.now)) {
            drop(slot, stored.tick, Cause.EXPIRED, step);
        }
        return fresh;
    }

    /** Stores the entity unless the cache has newer knowledge of it. */
    public void write(Slot slot, Weighed entity, long tick, boolean fetched, Step step) {
        Stored old = stored(slot);
        if (tick < (old != null ? old.tick : tombstones.tickOf(slot))) {
            return;
        }
        // A refetch that brings nothing new must not wake the entity's other watchers.
        boolean same = old != null
                && (old.entity.value() == entity.value()
                        || (fetched && old.entity.value().equals(entity.value())));
        Weighed kept = old != null && same ? old.entity : entity;
        if (old != null && !same) {
            announce(slot, old, Cause.REPLACED, step);
        }
        table = table.put(slot, new Stored(kept, tick, old == null ? 0 : old.invalidatedAt, step.now));
        slot.shelf.put(slot, kept.weight());
        step.written.add(slot);
        step.trimLater(slot.shelf);
        onChanged(slot, step);
    }

    public void remove(Slot slot, long tick, Step step) {
        drop(slot, tick, Cause.REMOVED, step);
    }

    public void clear(Shelf shelf, long tick, Step step) {
        shelf.slots().forEach(slot -> drop(slot, 0, Cause.REMOVED, step));
        if (tick > oldestFetch.getAsLong()) {
            tombstones.addForAll(shelf, tick);
        }
    }

    /** Makes a lookup by id distrust what is known now, and what fetches under way will bring. */
    public void invalidate(Slot slot, long tick, Step step) {
        Stored old = stored(slot);
        if (old == null) {
            remember(slot, tick);
        } else {
            table = table.put(slot, new Stored(old.entity, old.tick, tick, old.writtenAt));
            step.changed.add(slot);
        }
    }

    void evict(Slot slot, Step step) {
        drop(slot, 0, Cause.EVICTED, step);
    }

    private void drop(Slot slot, long tick, Cause cause, Step step) {
        Stored old = stored(slot);
        remember(slot, old == null ? tick : Math.max(tick, Math.max(old.tick, old.invalidatedAt)));
        if (old != null) {
            table = table.remove(slot);
            slot.shelf.remove(slot);
            announce(slot, old, cause, step);
            onChanged(slot, step);
        }
    }

    private void remember(Slot slot, long tick) {
        if (tick > oldestFetch.getAsLong()) {
            tombstones.add(slot, tick);
        }
    }

    /** Called when no fetch is under way any more. */
    public void forgetTombstones() {
        tombstones.clear();
    }

    private static void announce(Slot slot, Stored old, Cause cause, Step step) {
        Consumer<Removal<Object, Object>> listener = slot.shelf.options.listener();
        if (listener != null) {
            step.afterwards(() ->
                    listener.accept(new Removal<>(slot.shelf.name, slot.key, Option.some(old.entity.value()), cause)));
        }
    }

    /** Lays a mutation's edits over the entities. If one of them throws, nothing has changed. */
    public void begin(Object mutation, Map<Slot, List<Edit>> edits, Step step) {
        Map<Slot, Option<Weighed>> results = new HashMap<>();
        edits.forEach((slot, own) -> {
            Weighed entity = overlays.containsKey(slot) ? overlays.get(slot).visible : base(slot);
            for (Edit edit : own) {
                entity = edit.apply(entity);
            }
            results.put(slot, Option.of(entity));
        });
        results.forEach((slot, result) -> {
            Overlay overlay = overlayOf(slot);
            overlay.layers.add(new Layer(mutation, Objects.requireNonNull(edits.get(slot)), false));
            overlay.visible = result.getOrNull();
            step.changed.add(slot);
        });
    }

    /**
     * Ends a mutation: its layers give way to the confirmed edits, of which a rollback has none. A confirmed layer becomes
     * part of the entity only once those below it have ended, so that edits keep the order in which they were made.
     */
    public void end(Object mutation, Set<Slot> edited, Map<Slot, List<Edit>> confirmed, long tick, Step step) {
        Set<Slot> slots = new LinkedHashSet<>(edited);
        slots.addAll(confirmed.keySet());
        for (Slot slot : slots) {
            List<Layer> layers = overlayOf(slot).layers;
            Layer outcome = new Layer(mutation, confirmed.getOrDefault(slot, List.of()), true);
            if (edited.contains(slot)) {
                layers.replaceAll(layer -> layer.mutation == mutation ? outcome : layer);
            } else {
                layers.add(outcome);
            }
            settle(slot, layers, tick, step);
        }
    }

    private void settle(Slot slot, List<Layer> layers, long tick, Step step) {
        Weighed shown = overlayOf(slot).visible;
        List<Layer> settled = layers.stream().takeWhile(Layer::confirmed).toList();
        layers.subList(0, settled.size()).clear();
        if (layers.isEmpty()) {
            overlays.remove(slot);
            slot.shelf.unpin(slot);
            step.trimLater(slot.shelf);
        }
        if (settled.stream().anyMatch(layer -> !layer.edits.isEmpty())) {
            Weighed entity = keepingInstance(shown, applied(settled, base(slot)));
            if (entity == null) {
                remove(slot, tick, step);
            } else {
                write(slot, entity, tick, false, step);
            }
        }
        onChanged(slot, step);
    }

    private Overlay overlayOf(Slot slot) {
        return overlays.computeIfAbsent(slot, edited -> {
            edited.shelf.pin(edited);
            return new Overlay();
        });
    }

    private @Nullable Weighed base(Slot slot) {
        Stored stored = stored(slot);
        return stored == null ? null : stored.entity;
    }

    private void onChanged(Slot slot, Step step) {
        step.changed.add(slot);
        Overlay overlay = overlays.get(slot);
        if (overlay != null) {
            overlay.visible = keepingInstance(overlay.visible, applied(overlay.layers, base(slot)));
        }
    }

    /** Applying the same edits again makes an equal copy, which watchers must not take for a change. */
    private static @Nullable Weighed keepingInstance(@Nullable Weighed shown, @Nullable Weighed next) {
        return Objects.equals(shown, next) ? shown : next;
    }

    private static @Nullable Weighed applied(List<Layer> layers, @Nullable Weighed base) {
        Weighed entity = base;
        for (Layer layer : layers) {
            for (Edit edit : layer.edits) {
                try {
                    entity = edit.apply(entity);
                } catch (RuntimeException failure) {
                    Step.log("An optimistic edit threw when it was applied again, and was skipped.", failure);
                }
            }
        }
        return entity;
    }
}
