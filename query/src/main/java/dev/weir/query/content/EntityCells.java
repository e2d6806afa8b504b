package dev.weir.query.content;

import dev.weir.query.CacheOptions.Cause;
import dev.weir.query.CacheOptions.Removal;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the cells of a partition's entities, and lets go of them. The cache's lock guards it.
 *
 * <p>The cell of an absent entity stays as a tombstone for as long as an older request could still bring the entity
 * back. Tombstones are bounded: forgetting one raises its type's <i>floor</i>, below which no answer is believed about
 * an entity without a cell. A pinned cell is never forgotten, so a watch that has met the floor once does not again.
 */
final class EntityCells {
    private static final int MAX_TOMBSTONES = 100_000;

    private final Map<Region, OfType> types = new LinkedHashMap<>();
    private final Set<EntityCell> tombstones = new LinkedHashSet<>();
    private final List<EntityCell> perhapsVacant = new ArrayList<>();
    private final Timeline timeline;

    /** The floor of the types that have no cells yet. */
    private long clearedAt;

    private final class OfType {
        final Map<Slot, EntityCell> cells = new LinkedHashMap<>();
        final EvictionOrder order;
        long floor = clearedAt;

        OfType(Region type) {
            order = new EvictionOrder(type, (slot, step) -> drop(open(slot), Cause.EVICTED, step));
        }
    }

    EntityCells(Timeline timeline) {
        this.timeline = timeline;
    }

    private OfType of(Region type) {
        OfType known = types.get(type);
        return known != null ? known : types.computeIfAbsent(type, OfType::new);
    }

    @Nullable
    EntityCell find(Slot slot) {
        return of(slot.region).cells.get(slot);
    }

    /** The slot's cell, which is made if there is none. */
    EntityCell open(Slot slot) {
        OfType type = of(slot.region);
        EntityCell cell = type.cells.computeIfAbsent(slot, absent -> new EntityCell(slot, type.floor));
        if (cell.stored == null) {
            tombstones.remove(cell);
            perhapsVacant.add(cell);
        }
        return cell;
    }

    List<EntityCell> all(Region type) {
        return List.copyOf(of(type).cells.values());
    }

    /** Raises the floor of the types that have no cells yet, and returns the others. */
    List<Region> beginClearing(long tick) {
        clearedAt = tick;
        return List.copyOf(types.keySet());
    }

    void raiseFloor(Region type, long tick) {
        OfType cells = of(type);
        cells.floor = Math.max(cells.floor, tick);
    }

    /** Counts a use, and tells whether the entity may be dropped. */
    boolean touch(EntityCell cell) {
        return of(cell.slot.region).order.touch(cell.slot);
    }

    void pin(Slot slot) {
        open(slot);
        of(slot.region).order.pin(slot);
    }

    void unpin(Slot slot, CacheStep step) {
        open(slot);
        of(slot.region).order.unpin(slot, step);
    }

    /** Replaces what is stored. Null removes it. */
    void store(EntityCell cell, @Nullable Weighed next, CacheStep step) {
        replace(cell, next, next == null || next.isDeletion() ? Cause.REMOVED : Cause.REPLACED, step);
        refresh(cell, step);
    }

    /** Lets go of an entity of which nothing new is known. */
    void drop(EntityCell cell, Cause cause, CacheStep step) {
        replace(cell, null, cause, step);
        cell.refresh(step.tick, timeline.oldest());
        step.changed.add(cell.slot);
    }

    private void replace(EntityCell cell, @Nullable Weighed next, Cause cause, CacheStep step) {
        Slot slot = cell.slot;
        Weighed old = cell.stored;
        Consumer<Removal<Object, Object>> listener = slot.region.options.listener();
        if (listener != null && old != null && !old.isDeletion() && (next == null || next.value() != old.value())) {
            step.afterwards(
                    () -> listener.accept(new Removal<>(slot.region.name, slot.key, Option.some(old.value()), cause)));
        }
        if (old != null && next != null && old.detailed() && !next.detailed()) {
            cell.wholeAt = 0;
        }
        cell.stored = next;
        cell.lastSummary = null;
        EvictionOrder order = of(slot.region).order;
        if (next == null) {
            cell.wholeAt = 0;
            order.remove(slot);
            perhapsVacant.add(cell);
        } else {
            order.put(slot, next.weight());
            step.written.add(slot);
            step.trimLater(order);
        }
    }

    /** Lays the edits over what is stored now, and notes the change in the step. */
    void refresh(EntityCell cell, CacheStep step) {
        if (cell.overlay != null) {
            cell.overlay.rebase(cell.stored);
        }
        show(cell, step);
    }

    void show(EntityCell cell, CacheStep step) {
        if (cell.refresh(step.tick, timeline.oldest())) {
            step.altered.add(cell.slot);
        }
        step.changed.add(cell.slot);
    }

    /** Notes knowledge that counts from this tick. */
    void learn(EntityCell cell, long tick) {
        cell.knownAt = Math.max(cell.knownAt, tick);
        cell.noteNews(tick, timeline.oldest());
    }

    void doubt(EntityCell cell, CacheStep step) {
        cell.doubtedAt = step.tick;
        cell.noteNews(step.tick, timeline.oldest());
        step.changed.add(cell.slot);
        step.altered.add(cell.slot);
        step.doubted.add(cell.slot);
    }

    /** Ends a step: the vacant cells become tombstones, and those that no request under way needs go. */
    void sweep() {
        long oldest = timeline.oldest();
        for (EntityCell cell : perhapsVacant) {
            OfType type = of(cell.slot.region);
            if (cell.stored != null || type.order.isPinned(cell.slot)) {
                continue;
            }
            if (cell.mattersTo(oldest)) {
                tombstones.add(cell);
            } else {
                type.cells.remove(cell.slot);
            }
        }
        perhapsVacant.clear();
        while (!tombstones.isEmpty()) {
            EntityCell eldest = tombstones.iterator().next();
            if (eldest.mattersTo(oldest)) {
                if (tombstones.size() <= MAX_TOMBSTONES) {
                    return;
                }
                raiseFloor(eldest.slot.region, eldest.lastEventAt());
            }
            tombstones.remove(eldest);
            of(eldest.slot.region).cells.remove(eldest.slot);
        }
    }
}
