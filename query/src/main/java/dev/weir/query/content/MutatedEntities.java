package dev.weir.query.content;

import io.vavr.control.Option;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Decides what a mutation does to each of its entities. Its edits show while it is pending. What it confirms counts
 * from when it began, and so gives way to whatever has changed the entity since. If it has raced with other news, the
 * server may have taken them in either order, and the entity comes into doubt.
 */
public final class MutatedEntities {
    private final EntityCells cells;
    private final Timeline timeline;

    /** How a mutation's request ended. */
    public enum Outcome {
        CONFIRMED,
        REFUSED,
        /** It was cancelled, or its answer was lost. The server may have carried it out. */
        UNKNOWN
    }

    MutatedEntities(EntityCells cells, Timeline timeline) {
        this.timeline = timeline;
        this.cells = cells;
    }

    /** Lays the edits over the entities. If one throws, nothing has changed. */
    public void begin(long mutation, Map<Slot, List<Edit>> edits, CacheStep step) {
        Map<Slot, Option<Weighed>> results = new LinkedHashMap<>();
        edits.forEach((slot, own) -> {
            EntityCell cell = cells.find(slot);
            Weighed entity = cell == null ? null : cell.overlay != null ? cell.overlay.visible : cell.stored;
            for (Edit edit : own) {
                entity = edit.apply(entity);
            }
            results.put(slot, Option.of(entity));
        });
        results.forEach((slot, result) -> {
            EntityCell cell = cells.open(slot);
            overlayOf(cell).begin(mutation, Objects.requireNonNull(edits.get(slot)), result.getOrNull());
            cells.show(cell, step);
        });
    }

    /** Ends a mutation: its edits give way to the confirmed ones, of which a rollback has none. */
    public void end(long mutation, Outcome outcome, Set<Slot> edited, Map<Slot, List<Edit>> confirmed, CacheStep step) {
        Set<Slot> slots = new LinkedHashSet<>(edited);
        slots.addAll(confirmed.keySet());
        for (Slot slot : slots) {
            EntityCell cell = cells.open(slot);
            List<Edit> edits = confirmed.getOrDefault(slot, List.of());
            boolean unsure =
                    outcome == Outcome.CONFIRMED ? isUnsure(cell, mutation, edits) : outcome == Outcome.UNKNOWN;
            if (outcome != Outcome.CONFIRMED && cell.overlay != null) {
                cell.overlay.withdrawnAt = step.tick;
            }
            if (outcome != Outcome.REFUSED) {
                cell.touchedAt = step.tick;
                cell.confirmedAt = step.tick;
            }
            endLayer(cell, mutation, cell.changedAt > mutation ? List.of() : edits, step);
            if (unsure) {
                cells.doubt(cell, step);
            }
        }
    }

    private static boolean isUnsure(EntityCell cell, long mutation, List<Edit> edits) {
        Weighed known = cell.confirmed();
        if (edits.isEmpty()) {
            // The answer is silent about an entity that the mutation meant to change, unless that was a draft.
            return known != null;
        }
        if (known == null && onlyUpdate(edits)) {
            return true;
        }
        return cell.touchedAt > mutation && !Sameness.ofVersions(known, Overlay.apply(edits, known));
    }

    private static boolean onlyUpdate(List<Edit> edits) {
        return edits.stream().allMatch(Edit.Update.class::isInstance);
    }

    private void endLayer(EntityCell cell, long mutation, List<Edit> edits, CacheStep step) {
        Overlay overlay = overlayOf(cell);
        List<Overlay.Layer> settled = overlay.end(mutation, edits, step.tick);
        Weighed result = overlay.preferringVisible(Overlay.apply(Overlay.editsOf(settled), cell.stored));
        if (overlay.isEmpty()) {
            cell.overlay = null;
            cells.unpin(cell.slot, step);
        }
        if (settled.isEmpty() || (cell.stored == null && onlyUpdate(Overlay.editsOf(settled)))) {
            cells.refresh(cell, step);
        } else {
            settle(cell, result, settled, step);
        }
    }

    private void settle(EntityCell cell, @Nullable Weighed result, List<Overlay.Layer> settled, CacheStep step) {
        long latest = settled.get(settled.size() - 1).mutation();
        cells.learn(cell, latest);
        cell.changedAt = latest;
        cell.beforeMutation = cell.stored;
        cells.store(cell, result, step);
        if (onlyUpdate(Overlay.editsOf(settled))) {
            cell.rememberEdits(settled, timeline.oldest());
        } else {
            cell.forgetEdits();
        }
        for (Overlay.Layer layer : settled) {
            for (Edit edit : layer.edits()) {
                // Changing a part of an entity says nothing of how fresh the rest is.
                if (edit instanceof Edit.Put put) {
                    cell.renew(layer.mutation(), put.entity().detailed(), step.now);
                } else if (edit instanceof Edit.Remove) {
                    cell.renew(layer.mutation(), result != null, step.now);
                    cell.removedAt = Math.max(cell.removedAt, layer.confirmedAt());
                    step.altered.add(cell.slot);
                }
            }
        }
    }

    private Overlay overlayOf(EntityCell cell) {
        if (cell.overlay == null) {
            cells.pin(cell.slot);
            cell.overlay = new Overlay();
        }
        return cell.overlay;
    }
}
