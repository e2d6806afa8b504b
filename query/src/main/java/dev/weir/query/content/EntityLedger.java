package dev.weir.query.content;

import dev.weir.query.CacheOptions.Cause;
import io.vavr.control.Option;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The entities of a partition, as the application reads and writes them. What the answers of fetches and mutations may
 * do to them is in {@link FetchedEntities} and {@link MutatedEntities}. The cache's lock guards all three.
 */
public final class EntityLedger {
    public final FetchedEntities fetched;
    public final MutatedEntities mutated;

    final EntityCells cells;

    private final Timeline timeline;

    public EntityLedger(Timeline timeline) {
        this.timeline = timeline;
        cells = new EntityCells(timeline);
        fetched = new FetchedEntities(cells);
        mutated = new MutatedEntities(cells, timeline);
    }

    /** The entity with its edits, or {@link Resolved#HIDDEN} if there is none to show. */
    public Object shown(Slot slot) {
        EntityCell cell = cells.find(slot);
        return cell == null || cell.visible == null ? Resolved.HIDDEN : cell.visible;
    }

    /** Tells whether a request that was fetched at this tick can do with what the cache has of the entity. */
    public boolean isSound(Slot slot, long fetchedAt) {
        EntityCell cell = cells.find(slot);
        return cell != null && cell.visible != null && !cell.isInDoubt(fetchedAt);
    }

    boolean isHiddenByEdit(Slot slot) {
        EntityCell cell = cells.find(slot);
        return cell != null && cell.hasEntity() && cell.visible == Resolved.HIDDEN;
    }

    /** Tells whether all of the entity has come from elsewhere since this tick. */
    public boolean hasComeSince(Slot slot, long tick) {
        EntityCell cell = cells.find(slot);
        return cell != null && cell.wholeAt > tick;
    }

    /** No later than the first event that a lookup from this tick, which found nothing, may have missed. */
    public long firstNewsAgainstAbsence(Slot slot, long tick) {
        EntityCell cell = cells.open(slot);
        boolean racedWithMutation = cell.confirmedAt > tick && cell.confirmed() != null;
        return Math.min(cell.firstNewsAfter(tick), racedWithMutation ? cell.confirmedAt : Timeline.NEVER);
    }

    /** The slots of the type that the cache knows of, in the order in which it met them. */
    public List<Slot> slotsOf(Region type) {
        return cells.all(type).stream().map(cell -> cell.slot).toList();
    }

    /** Counts a use of the entity, and gives it if it is young enough for its type. */
    public Option<Object> read(Slot slot, CacheStep step) {
        EntityCell cell = cells.find(slot);
        if (cell == null || cell.visible == null) {
            return Option.none();
        }
        boolean evictable = cells.touch(cell);
        if (cell.stored != null && isTooOldForItsType(cell, step)) {
            if (evictable) {
                expireIfUseless(cell, step);
            }
            return Option.none();
        }
        cell.readAt = step.tick;
        return Option.when(cell.visible != Resolved.HIDDEN, cell.visible);
    }

    /** Notes that a hit has given the entities away, so that they are known if a fetch under way brings them back. */
    public void lend(Shape shape, CacheStep step) {
        if (timeline.oldest() != Timeline.NEVER) {
            shape.slots().forEach(slot -> cells.open(slot).readAt = step.tick);
        }
    }

    private static boolean isTooOldForItsType(EntityCell cell, CacheStep step) {
        Instant writtenAt = Freshness.earlier(cell.writtenAt, step.now);
        return !step.now.isBefore(Freshness.after(writtenAt, cell.slot.region.options.age()));
    }

    void expireIfUseless(EntityCell cell, CacheStep step) {
        if (isTooOldForItsType(cell, step) && !step.now.isBefore(cell.keepUntil)) {
            cells.drop(cell, Cause.EXPIRED, step);
        }
    }

    /** Writes the entities. If a merge function throws, nothing has changed. */
    public void putAll(Map<Slot, Weighed> entities, CacheStep step) {
        List<Weighed> merged = new ArrayList<>(entities.size());
        entities.forEach((slot, entity) -> {
            EntityCell cell = cells.find(slot);
            merged.add(slot.region.merged(cell == null ? null : cell.stored, entity));
        });
        Iterator<Weighed> results = merged.iterator();
        entities.forEach((slot, entity) -> {
            EntityCell cell = cells.open(slot);
            write(cell, results.next(), step);
            cell.renew(step.tick, entity.detailed(), step.now);
            cell.lastSummary = entity.detailed() ? null : entity;
        });
    }

    /** Tells whether it is neither the cache's own instance nor a copy of an edit that is still pending. */
    public boolean isNews(Slot slot, Weighed entity) {
        EntityCell cell = cells.find(slot);
        Object shown = shown(slot);
        return shown != entity.value()
                && !(cell != null && cell.isOptimistic() && Sameness.ofEntities(shown, entity.value()));
    }

    /** Writes a response's entities, except those that are the cache's own: it says nothing new of them. */
    public void putAll(Request request, Response response, CacheStep step) {
        Map<Slot, Weighed> news = new LinkedHashMap<>();
        for (int position = 0; position < response.shape().size(); position++) {
            Slot slot = response.shape().slots().get(position);
            Weighed entity = response.entities().get(position);
            if (isNews(slot, entity)) {
                news.put(slot, entity);
            }
        }
        putAll(news, step);
        fetched.keepFor(request.query(), response.shape(), step);
    }

    /** Removes the entity, and leaves nothing or a {@link Weighed#DELETION}. */
    public void remove(Slot slot, @Nullable Weighed trace, CacheStep step) {
        EntityCell cell = cells.open(slot);
        write(cell, trace, step);
        cell.removedAt = step.tick;
        cell.renew(step.tick, trace != null, step.now);
        step.altered.add(slot);
    }

    private void write(EntityCell cell, @Nullable Weighed entity, CacheStep step) {
        if (cell.overlay != null) {
            cell.overlay.overtake(step.tick, true);
        }
        cells.learn(cell, step.tick);
        cell.changedAt = step.tick;
        cell.touchedAt = step.tick;
        cell.beforeMutation = null;
        cell.forgetEdits();
        cells.store(cell, entity, step);
    }

    /**
     * Removes an entity that a lookup has not found, and tells whether it is gone.
     *
     * @param certain if not, only an entity that was in doubt goes
     */
    public boolean confirmAbsence(Slot slot, boolean certain, CacheStep step) {
        EntityCell cell = cells.find(slot);
        if (cell != null && cell.hasEntity() && (certain || cell.isInDoubt(0))) {
            remove(slot, null, step);
        }
        return cell == null || cell.visible == null;
    }

    public void clearAll(CacheStep step) {
        cells.beginClearing(step.tick).forEach(type -> clear(type, step));
    }

    public void clear(Region type, CacheStep step) {
        for (EntityCell cell : cells.all(type)) {
            if (cell.overlay != null) {
                cell.overlay.voidEdits();
            }
            remove(cell.slot, null, step);
            cell.forgetLent();
        }
        cells.raiseFloor(type, step.tick);
        step.altered.add(type.everything);
    }

    /** Makes every request that lists the entity distrust what is known now, and what is under way. */
    public void doubt(Slot slot, CacheStep step) {
        EntityCell cell = cells.open(slot);
        cell.touchedAt = step.tick;
        cells.doubt(cell, step);
    }

    /** The same for lookups by id alone. */
    void invalidateLookup(Slot slot, CacheStep step) {
        cells.open(slot).invalidatedAt = step.tick;
        step.changed.add(slot);
    }

    public void pin(Slot slot) {
        cells.pin(slot);
    }

    public void unpin(Slot slot, CacheStep step) {
        cells.unpin(slot, step);
    }

    /** Brings whatever the step has filled back within its bound, and lets go of the cells that are not needed. */
    public void tidy(CacheStep step) {
        step.toTrim.forEach((order, max) -> order.trim(max, step));
        cells.sweep();
    }
}
