package dev.weir.query.content;

import dev.weir.query.CacheOptions.Cause;
import dev.weir.query.CacheOptions.Removal;
import dev.weir.query.content.Source.Normalized;
import dev.weir.query.content.Source.Resolved;
import dev.weir.selectors.Entities;
import io.vavr.control.Option;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The requests, each of which keeps the slots of its entities. The cache's lock guards it. */
public final class RequestLedger {
    private final EntityLedger entities;
    private Entities<Slot, Entry> table = Entities.empty();

    /** A request that has been answered. */
    public record Entry(
            Source source,
            Object skeleton,
            List<Slot> slots,
            Instant writtenAt,
            CacheSettings<Object, Object> options) {}

    public RequestLedger(EntityLedger entities) {
        this.entities = entities;
    }

    public Entities<Slot, Entry> table() {
        return table;
    }

    /**
     * The request's entry, of any age, or null if it is not there or not trusted. A lookup by id needs no entry of its
     * own: one is made up from the entity.
     */
    public @Nullable Entry entryOf(Source source, Slot request) {
        Entry entry = table.get(request).getOrNull();
        if (entry != null || source.type() == null) {
            return entry;
        }
        Slot slot = new Slot(source.type(), request.key);
        EntityLedger.Stored stored = entities.stored(slot);
        boolean trusted = stored == null
                ? entities.visible(slot) != null
                : stored.knownAt() > Math.max(stored.invalidatedAt(), request.region.invalidatedAt);
        Instant writtenAt = stored == null ? Instant.MAX : stored.writtenAt();
        return trusted ? new Entry(source, request.key, List.of(slot), writtenAt, CacheSettings.NONE) : null;
    }

    /** Answers the request if it is whole and young enough, which counts as a use of it and of its entities. */
    public @Nullable Resolved lookUp(
            Source source, Slot request, CacheSettings<Object, Object> callers, CacheStep step) {
        Entry entry = entryOf(source, request);
        if (entry == null) {
            return null;
        }
        boolean evictable = request.region.touch(request);
        if (!callers.orElse(request.region.options).isFresh(entry.writtenAt, step.now)) {
            if (evictable && !request.region.options.isFresh(entry.writtenAt, step.now)) {
                remove(request, Cause.EXPIRED, step);
            }
            return null;
        }
        return entry.slots.stream().allMatch(slot -> entities.use(slot, callers, step))
                ? resolve(entry, Map.of())
                : null;
    }

    /**
     * Gathers the entry's entities, taking those that the cache lacks from {@code spare}. Null if one is in neither.
     */
    public @Nullable Resolved resolve(Entry entry, Map<Slot, Weighed> spare) {
        Map<Slot, Option<Object>> values = new HashMap<>();
        for (Slot slot : entry.slots) {
            Option<Object> value = entities.visible(slot);
            Weighed fetched = spare.get(slot);
            if (value == null && fetched == null) {
                return null;
            }
            values.put(
                    slot,
                    value != null
                            ? value
                            : Option.some(Objects.requireNonNull(fetched).value()));
        }
        return new Resolved(entry.skeleton, values);
    }

    /** Gathers the entry's entities to be shown, leaving out those that the cache lacks. */
    public Resolved resolveWhatIsThere(Entry entry) {
        Map<Slot, Option<Object>> values = new HashMap<>();
        entry.slots.forEach(
                slot -> values.put(slot, Objects.requireNonNullElse(entities.visible(slot), Option.none())));
        return new Resolved(entry.skeleton, values);
    }

    public boolean isWhole(Entry entry) {
        return entry.slots.stream().allMatch(slot -> entities.visible(slot) != null);
    }

    /** Stores a response whose knowledge dates from this tick. */
    public Entry write(
            Source source,
            Slot request,
            Normalized response,
            long weight,
            CacheSettings<Object, Object> options,
            long tick,
            boolean fetched,
            CacheStep step) {
        Entry entry = new Entry(
                source, response.skeleton(), List.copyOf(response.entities().keySet()), step.now, options);
        remove(request, Cause.REPLACED, step);
        response.entities().forEach((slot, entity) -> {
            // A response that was made from the cache's own entities says nothing new of them, nor of their pending
            // edits.
            if (fetched
                    || !Objects.requireNonNullElse(entities.visible(slot), Option.none())
                            .exists(shown -> shown == entity.value())) {
                entities.write(slot, entity, tick, fetched, step);
            }
        });
        // An entity fetched under its own id is its own entry. Only an alias, such as "me", needs one.
        if (source.type() == null || !entry.slots.contains(new Slot(source.type(), request.key))) {
            table = table.put(request, entry);
            request.region.put(request, weight);
            step.written.add(request);
            step.toTrim.put(request.region, options.max());
        }
        return entry;
    }

    public void invalidate(Source source, Slot request, long tick, CacheStep step) {
        remove(request, Cause.REMOVED, step);
        if (source.type() != null) {
            entities.invalidate(new Slot(source.type(), request.key), tick, step);
        }
    }

    public void invalidateAll(CacheRegion query, long tick, CacheStep step) {
        query.invalidatedAt = tick;
        query.slots().forEach(request -> remove(request, Cause.REMOVED, step));
    }

    /** Brings every region that the step touched back within its bound. */
    public void trim(CacheStep step) {
        step.toTrim.forEach((region, max) -> region.trim(max, step.written, slot -> {
            if (table.containsKey(slot)) {
                remove(slot, Cause.EVICTED, step);
            } else {
                entities.evict(slot, step);
            }
        }));
    }

    private void remove(Slot request, Cause cause, CacheStep step) {
        Entry entry = table.get(request).getOrNull();
        if (entry == null) {
            return;
        }
        table = table.remove(request);
        request.region.remove(request);
        Consumer<Removal<Object, Object>> listener = entry.options.listener();
        if (listener != null) {
            Option<Resolved> last = Option.of(resolve(entry, Map.of()));
            step.afterwards(() -> listener.accept(
                    new Removal<>(request.region.name, request.key, last.flatMap(entry.source.denormalize()), cause)));
        }
    }
}
