package dev.weir.query.content;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Decides what the answer of a fetch does to each of its entities.
 *
 * <ul>
 *   <li>It does not replace what counts from a later tick than the fetch's start.
 *   <li>An entity that the fetch took from the cache is no news, and is not written.
 *   <li>If the order of events cannot tell which of two versions the server has, the entity comes into doubt, and the
 *       requests that list it are fetched again.
 * </ul>
 */
public final class FetchedEntities {
    private final EntityCells cells;

    /**
     * The fetch that brings a response.
     *
     * @param outdated whether it was invalidated on its way, so that its entities must not answer lookups
     * @param reads what it took from the cache
     */
    public record Arrival(Request request, long startedAt, boolean outdated, Dependencies reads) {}

    private enum Origin {
        SERVER,
        /** The cache's own instance, or an equal one, or anything made from an unconfirmed one. */
        CACHE,
        /** Another version of an entity that the fetch had read from the cache. It may be a mere copy. */
        UNCLEAR
    }

    FetchedEntities(EntityCells cells) {
        this.cells = cells;
    }

    /**
     * Stores what is news, and tells whether all of it came from the server. If a merge function throws, nothing has
     * changed.
     */
    public boolean receive(Response response, Arrival arrival, CacheStep step) {
        List<Slot> slots = response.shape().slots();
        Origin[] origins = new Origin[slots.size()];
        @Nullable Weighed[] merged = new Weighed[slots.size()];
        for (int i = 0; i < merged.length; i++) {
            Weighed entity = response.entities().get(i);
            EntityCell cell = cells.find(slots.get(i));
            origins[i] = originOf(slots.get(i), entity, cell, arrival);
            merged[i] = cell == null || origins[i] == Origin.CACHE ? entity : merged(cell, entity, arrival.startedAt);
        }
        boolean isLookup = arrival.request.source().type() != null;
        for (int i = 0; i < merged.length; i++) {
            EntityCell cell = cells.open(slots.get(i));
            Weighed entity = response.entities().get(i);
            boolean whole = !arrival.outdated && (isLookup || entity.detailed());
            switch (origins[i]) {
                case SERVER -> fromServer(cell, entity, merged[i], arrival.startedAt, whole, step);
                case CACHE -> fromCache(cell, entity, arrival, step);
                case UNCLEAR -> ofUnclearOrigin(cell, merged[i], arrival, step);
            }
        }
        keepFor(arrival.request.query(), response.shape(), step);
        return Arrays.stream(origins).allMatch(origin -> origin == Origin.SERVER);
    }

    private static Origin originOf(Slot slot, Weighed entity, @Nullable EntityCell cell, Arrival arrival) {
        Dependencies.Read read = arrival.reads.readOf(slot);
        if (cell != null && cell.hasLent(entity.value(), arrival.startedAt)) {
            return Origin.CACHE;
        }
        if (read == null || read.entity() == Resolved.HIDDEN) {
            return Origin.SERVER;
        }
        return read.optimistic() || Sameness.ofEntities(read.entity(), entity.value()) ? Origin.CACHE : Origin.UNCLEAR;
    }

    /** The two versions merged in the order of events. Null if the answer is older, and has nothing to fill in. */
    private static @Nullable Weighed merged(EntityCell cell, Weighed entity, long tick) {
        Region type = cell.slot.region;
        Weighed stored = cell.stored;
        if (stored == null || stored.isDeletion() || tick < cell.removedAt) {
            return entity;
        }
        if (tick > cell.knownAt) {
            return type.merged(stored, entity);
        }
        Weighed newer = stored.detailed() ? cell.lastSummary : stored;
        return newer != null && entity.detailed() && tick > cell.wholeAt ? type.merged(entity, newer) : null;
    }

    private void fromServer(
            EntityCell cell, Weighed entity, @Nullable Weighed merged, long tick, boolean whole, CacheStep step) {
        if (tick < cell.removedAt) {
            if (tick > cell.knownAt) {
                // It raced with a mutation that removed the entity.
                cells.doubt(cell, step);
            }
            return;
        }
        if (tick < cell.knownAt || merged == null) {
            underNewer(cell, entity, merged, tick, whole, step);
            return;
        }
        // After a race with a mutation, the likelier of the two is shown until the next fetch tells.
        boolean raced = tick < cell.confirmedAt && !Sameness.ofVersions(cell.confirmed(), merged);
        if (!raced || !Sameness.ofVersions(cell.beforeMutation, merged)) {
            replace(cell, merged, tick, step);
            cell.renew(tick, whole, step.now);
            cell.lastSummary = entity.detailed() ? null : entity;
        }
        if (raced) {
            cells.doubt(cell, step);
        }
    }

    /**
     * The newer knowledge may be of a part alone, from a summary or an edit. Then this answer still has its say about
     * the rest.
     */
    private void underNewer(
            EntityCell cell, Weighed entity, @Nullable Weighed filledIn, long tick, boolean whole, CacheStep step) {
        Weighed stored = cell.stored;
        if (stored == null || stored.isDeletion() || tick < cell.wholeAt) {
            return;
        }
        boolean agrees = Sameness.ofVersions(stored, entity) || Sameness.ofVersions(cell.beforeMutation, entity);
        boolean onlyEditsAreNewer = tick > cell.seenAt;
        Weighed combined =
                filledIn != null || agrees || !onlyEditsAreNewer ? filledIn : cell.withEditsSince(tick, entity);
        if (combined != null && !Sameness.ofVersions(stored, combined)) {
            cells.store(cell, combined, step);
            cell.touchedAt = step.tick;
        }
        if (agrees || combined != null) {
            cell.renew(tick, whole, step.now);
            step.changed.add(cell.slot);
        }
        boolean lostDetails = combined == null && entity.detailed() && cell.slot.region.options.merging() != null;
        if (!agrees && (onlyEditsAreNewer || lostDetails)) {
            cells.doubt(cell, step);
        }
    }

    private void fromCache(EntityCell cell, Weighed entity, Arrival arrival, CacheStep step) {
        Dependencies.Read read = arrival.reads.readOf(cell.slot);
        if (cell.visible == null && read != null && !read.optimistic() && cell.knownAt <= read.knownAt()) {
            // It was evicted since it was read. The cache has it back, as old as it was and unfit for lookups.
            cells.store(cell, entity, step);
            cell.writtenAt = read.writtenAt();
        } else if (read == null
                && cell.hasEntity()
                && arrival.startedAt > cell.knownAt
                && cell.hasReplaced(entity.value())) {
            // A source in the same process may have gone back to that very instance.
            cells.doubt(cell, step);
        }
    }

    private void ofUnclearOrigin(EntityCell cell, @Nullable Weighed merged, Arrival arrival, CacheStep step) {
        if (merged == null || arrival.startedAt < Math.max(cell.knownAt, cell.removedAt)) {
            return;
        }
        Object read = Objects.requireNonNull(arrival.reads.readOf(cell.slot)).entity();
        if (cell.stored != null && cell.stored.value() == read) {
            replace(cell, merged, arrival.startedAt, step);
        } else if (cell.stored != null) {
            cells.doubt(cell, step);
        }
    }

    private void replace(EntityCell cell, Weighed entity, long tick, CacheStep step) {
        // A refetch that brings nothing new must not wake the entity's other watchers.
        boolean differs = !Sameness.ofVersions(cell.stored, entity);
        if (cell.overlay != null) {
            cell.overlay.overtake(tick, differs);
        }
        cells.learn(cell, tick);
        cell.touchedAt = Math.max(cell.touchedAt, differs ? step.tick : tick);
        if (differs) {
            cell.changedAt = tick;
        }
        cell.forgetEdits();
        if (tick > cell.confirmedAt) {
            cell.beforeMutation = null;
        }
        cells.store(cell, differs ? entity : cell.stored, step);
    }

    /** Keeps the entities from expiring while the query has use for them. */
    void keepFor(Region query, Shape shape, CacheStep step) {
        if (query.ownAge == null && !query.keepsStale()) {
            return;
        }
        for (Slot slot : shape.slots()) {
            EntityCell cell = cells.open(slot);
            Instant expiry = Freshness.after(cell.writtenAt, slot.region.ageIn(query));
            cell.keepUntil = Freshness.later(cell.keepUntil, Freshness.after(expiry, query.staleWindow));
        }
    }

    /**
     * What the fetch's callers get of one of its entities: the cache's version if that is no older, and else the
     * fetched one with the pending edits.
     */
    public Object answer(Slot slot, Weighed entity, Arrival arrival) {
        EntityCell cell = cells.find(slot);
        if (cell == null) {
            return entity.value();
        }
        boolean noOlder = Math.max(cell.knownAt, cell.confirmedAt) >= arrival.startedAt
                || originOf(slot, entity, cell, arrival) == Origin.CACHE;
        if (noOlder && cell.visible != null) {
            return cell.visible;
        }
        Weighed edited = cell.overlay == null || noOlder ? entity : cell.overlay.over(entity);
        return edited == null ? Resolved.HIDDEN : edited.value();
    }

    /**
     * The tick after which a caller who joined the fetch must not be given its answer, because the cache had learnt
     * something by then that it cannot put into the answer.
     */
    public long validUntil(Shape shape, long startedAt) {
        long until = Timeline.NEVER;
        for (Slot slot : shape.slots()) {
            EntityCell cell = cells.open(slot);
            if (cell.visible == null || cell.isInDoubt(startedAt)) {
                until = Math.min(until, cell.firstNewsAfter(startedAt));
            }
        }
        return until;
    }
}
