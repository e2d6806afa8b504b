package dev.weir.query.content;

import dev.weir.query.CacheOptions.Cause;
import dev.weir.query.CacheOptions.Removal;
import io.vavr.control.Option;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The requests of a partition, each of which keeps the slots of its entities. The cache's lock guards it. */
public final class RequestLedger {
    private final Map<Region, OfQuery> queries = new LinkedHashMap<>();
    private final EntityLedger entities;
    private final DependencyIndex dependencies;

    private final class OfQuery {
        final Map<Slot, Entry> entries = new HashMap<>();
        final EvictionOrder order;
        long invalidatedAt;

        /** Set once the query has looked up an entity by its id. */
        @Nullable
        Source lookups;

        OfQuery(Region query) {
            order = new EvictionOrder(query, (slot, step) -> remove(slot, Cause.EVICTED, step));
        }
    }

    public RequestLedger(EntityLedger entities, DependencyIndex dependencies) {
        this.entities = entities;
        this.dependencies = dependencies;
    }

    private OfQuery of(Region query) {
        OfQuery known = queries.get(query);
        return known != null ? known : queries.computeIfAbsent(query, OfQuery::new);
    }

    /** The request's entry, of any age. A lookup by id needs none of its own: one is made up from the entity. */
    public @Nullable Entry entryOf(Request request, CacheStep step) {
        OfQuery query = of(request.query());
        Entry entry = query.entries.get(request.slot());
        Slot slot = request.entity();
        if (slot == null || (entry != null && !entry.outdated())) {
            return entry;
        }
        EntityCell cell = entities.cells.find(slot);
        if (cell == null || cell.visible == null) {
            return entry;
        }
        Weighed stored = cell.stored;
        if (stored != null && !stored.detailed() && cell.wholeAt == 0) {
            return entry;
        }
        long invalidatedAt = Math.max(
                Math.max(cell.invalidatedAt, query.invalidatedAt), dependencies.lastInvalidationOf(request.tags()));
        boolean onlySummaryChecked = cell.doubtedAt > cell.wholeAt && !cell.isInDoubt(0);
        boolean outdated = stored != null && (cell.wholeAt <= invalidatedAt || onlySummaryChecked);
        Instant writtenAt = stored == null ? step.now : cell.wholeAt == 0 ? cell.writtenAt : cell.wholeWrittenAt;
        long tick = stored == null ? Timeline.NEVER : 0;
        return new Entry(request, slot.key, Shape.of(slot), 1, 0, tick, writtenAt, outdated, CacheSettings.NONE, null);
    }

    /**
     * Finds the response if it is whole and may be of use, which counts as a use of it and of its entities.
     *
     * @param callersAge the age that one call allows, in place of the query's and the types'
     */
    public @Nullable Lookup lookUp(Request request, @Nullable Duration callersAge, CacheStep step) {
        Entry entry = entryOf(request, step);
        if (entry == null) {
            return null;
        }
        noteLookup(request);
        Region query = request.query();
        boolean evictable = of(query).order.touch(request.slot());
        if (!ownFreshness(entry, callersAge, step).isWithin(query.staleWindow, step.now)) {
            if (evictable && !ownFreshness(entry, null, step).isWithin(query.staleWindow, step.now)) {
                remove(request.slot(), Cause.EXPIRED, step);
            }
            return null;
        }
        return gather(entry, callersAge, step);
    }

    static Freshness ownFreshness(Entry entry, @Nullable Duration callersAge, CacheStep step) {
        Duration age = callersAge != null
                ? callersAge
                : entry.request().query().options.age();
        Freshness own = Freshness.TIMELESS.and(Freshness.earlier(entry.writtenAt(), step.now), age);
        if (entry.dependencies() == null) {
            return own;
        }
        Freshness read = entry.dependencies().freshness();
        return callersAge == null ? own.and(read) : own.and(read.oldest(), callersAge);
    }

    private @Nullable Lookup gather(Entry entry, @Nullable Duration callersAge, CacheStep step) {
        Region query = entry.request().query();
        Freshness freshness = ownFreshness(entry, callersAge, step);
        List<EntityCell> found = new ArrayList<>(entry.shape().size());
        boolean inDoubt = false;
        for (Slot slot : entry.shape().slots()) {
            EntityCell cell = entities.cells.find(slot);
            if (cell == null || cell.visible == null) {
                return null;
            }
            boolean evictable = entities.cells.touch(cell);
            if (cell.stored != null) {
                Duration age = callersAge != null ? callersAge : slot.region.ageIn(query);
                freshness = freshness.and(Freshness.earlier(cell.writtenAt, step.now), age);
            }
            if (!freshness.isWithin(query.staleWindow, step.now)) {
                if (evictable) {
                    entities.expireIfUseless(cell, step);
                }
                return null;
            }
            inDoubt |= cell.isInDoubt(entry.tick());
            found.add(cell);
        }
        Resolved resolved = Resolved.of(
                entry.skeleton(), entry.shape(), position -> Objects.requireNonNull(found.get(position).visible));
        return new Lookup(entry, resolved, freshness, inDoubt);
    }

    /** Makes a fetch depend on the answer that it got for another request. */
    public void noteRead(Dependencies reader, Request inner, Resolved answer, Loan loan, CacheStep step) {
        Entry entry = entryOf(inner, step);
        Duration age = inner.query().options.age();
        Instant oldest = noteEntities(reader, answer, loan, step);
        if (entry != null) {
            reader.addAll(entry.dependencies(), step.tick);
            oldest = Freshness.earlier(oldest, entry.writtenAt());
        }
        // A query that never hits has just fetched, which is as good as a fetch of the reader's own.
        boolean justFetched = Duration.ZERO.equals(age) && oldest.equals(step.now);
        reader.addAge(Freshness.TIMELESS.and(oldest, justFetched ? null : age));
    }

    /** Makes a fetch depend on the whole table of a type, of which it has just been given these rows. */
    public void noteTable(Dependencies reader, Region type, List<Slot> rows, CacheStep step) {
        Shape shape = new Shape();
        rows.forEach(shape::add);
        Resolved given = Resolved.of(type, shape, position -> entities.shown(rows.get(position)));
        reader.addAge(Freshness.TIMELESS.and(noteEntities(reader, given, Loan.OPEN, step), type.options.age()));
        reader.add(type.anything, step.tick);
    }

    /** Returns when the oldest of them came from the server. */
    private Instant noteEntities(Dependencies reader, Resolved given, Loan loan, CacheStep step) {
        Instant oldest = step.now;
        for (int position = 0; position < given.shape.size(); position++) {
            Slot slot = given.shape.slots().get(position);
            EntityCell cell = entities.cells.open(slot);
            Instant writtenAt = cell.stored == null ? step.now : cell.writtenAt;
            long knownAt = cell.visible == given.at(position) ? cell.knownAt : -1;
            reader.addEntity(
                    slot,
                    new Dependencies.Read(given.at(position), cell.isOptimistic(), knownAt, writtenAt),
                    step.tick);
            if (cell.isOptimistic() && cell.overlay != null) {
                reader.addEdits(slot, cell.overlay, step.tick);
            }
            oldest = Freshness.earlier(oldest, writtenAt);
        }
        reader.addLoan(loan, given.shape);
        return oldest;
    }

    /** Makes a fetch depend on an entity that a lookup did not find. */
    public void noteAbsence(Dependencies reader, Slot entity, CacheStep step) {
        reader.addLoan(Loan.OPEN, Shape.of(entity));
        reader.addEntity(entity, new Dependencies.Read(Resolved.HIDDEN, false, 0, step.now), step.tick);
    }

    /** The application makes a response that it writes of the earlier one as it saw that, with the pending edits. */
    public void noteHidden(Dependencies written, Shape listed, Entry earlier, CacheStep step) {
        List<Slot> leftOutBefore = earlier.dependencies() == null
                ? List.of()
                : earlier.dependencies().leftOut();
        written.leaveOut(
                Stream.concat(earlier.shape().slots().stream(), leftOutBefore.stream())
                        .filter(slot -> !listed.contains(slot) && entities.isHiddenByEdit(slot))
                        .toList(),
                step.tick);
    }

    /** Gathers the entry's entities to be shown, leaving out those that the cache lacks. */
    public Resolved resolveWhatIsThere(Entry entry) {
        List<Slot> slots = entry.shape().slots();
        return Resolved.of(entry.skeleton(), entry.shape(), position -> entities.shown(slots.get(position)));
    }

    /**
     * Stores the entry in place of the request's last.
     *
     * @param standsAlone whether a lookup by id can do without it, because its entity says all that it does
     */
    public void write(Entry entry, boolean standsAlone, CacheStep step) {
        Request request = entry.request();
        OfQuery query = of(request.query());
        Entry old = query.entries.get(request.slot());
        remove(request.slot(), Cause.REPLACED, step);
        Oversize.check(entry, entities.cells, step);
        Slot entity = request.entity();
        if (standsAlone && entity != null && entry.shape().contains(entity)) {
            noteLookup(request);
            return;
        }
        if (old == null || old.outdated() || !Sameness.byEquals(old.skeleton(), entry.skeleton())) {
            step.altered.add(request.slot());
        }
        if (!entry.outdated() || request.query().keepsStale()) {
            query.entries.put(request.slot(), entry);
            query.order.put(request.slot(), entry.weight());
            step.written.add(request.slot());
            step.toTrim.put(query.order, entry.options().max());
            if (entry.dependencies() != null) {
                entry.dependencies().land(step.tick);
            }
        }
    }

    public void invalidate(Request request, CacheStep step) {
        outdate(request.slot(), step);
        Slot entity = request.entity();
        if (entity != null) {
            entities.invalidateLookup(entity, step);
        }
    }

    private void outdate(Slot request, CacheStep step) {
        if (request.region.keepsStale()) {
            markOutdated(request);
        } else {
            remove(request, Cause.REMOVED, step);
        }
    }

    /** Stops the stored response from hitting, at a cost that does not grow with what it was made from. */
    public void markOutdated(Slot request) {
        of(request.region).entries.computeIfPresent(request, (same, entry) -> entry.asOutdated());
    }

    /** Removes the stored response, so that it is not even given as stale. */
    public void forget(Slot request, CacheStep step) {
        if (of(request.region).entries.containsKey(request)) {
            remove(request, Cause.REMOVED, step);
            step.altered.add(request);
        }
    }

    public void invalidateAll(Region query, CacheStep step) {
        of(query).invalidatedAt = step.tick;
        of(query).order.slots().forEach(request -> outdate(request, step));
    }

    public void clear(CacheStep step) {
        queries.values().forEach(query -> query.order.slots().forEach(slot -> remove(slot, Cause.REMOVED, step)));
    }

    /** The requests that have an entry. */
    public List<Request> stored() {
        return queries.values().stream()
                .flatMap(query -> query.entries.values().stream())
                .map(Entry::request)
                .toList();
    }

    private void noteLookup(Request request) {
        Slot entity = request.entity();
        EntityCell cell = entity == null ? null : entities.cells.find(entity);
        if (cell != null) {
            cell.isLookedUp = true;
            of(request.query()).lookups = request.source();
        }
    }

    /** For each query that looks up by id, the entities of its type that a lookup has been answered with. */
    public Map<Source, List<Slot>> lookedUp() {
        Map<Source, List<Slot>> found = new LinkedHashMap<>();
        for (OfQuery query : queries.values()) {
            if (query.lookups != null) {
                found.put(
                        query.lookups,
                        entities.cells.all(Objects.requireNonNull(query.lookups.type())).stream()
                                .filter(cell -> cell.isLookedUp && cell.visible != null)
                                .map(cell -> cell.slot)
                                .toList());
            }
        }
        return found;
    }

    public void pin(Slot request) {
        of(request.region).order.pin(request);
    }

    public void unpin(Slot request, CacheStep step) {
        of(request.region).order.unpin(request, step);
    }

    private void remove(Slot request, Cause cause, CacheStep step) {
        OfQuery query = of(request.region);
        Entry entry = query.entries.remove(request);
        if (entry == null) {
            return;
        }
        query.order.remove(request);
        if (entry.dependencies() != null) {
            entry.dependencies().release();
        }
        Consumer<Removal<Object, Object>> listener = entry.options().listener();
        if (listener != null && !request.isPrivate()) {
            boolean whole = entry.shape().slots().stream().allMatch(slot -> entities.isSound(slot, Timeline.NEVER));
            Option<Resolved> last = Option.when(whole, () -> resolveWhatIsThere(entry));
            step.afterwards(() -> listener.accept(new Removal<>(
                    request.region.name,
                    request.key,
                    last.flatMap(entry.request().source()::render),
                    cause)));
        }
    }
}
