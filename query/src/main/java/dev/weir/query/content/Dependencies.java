package dev.weir.query.content;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a request depends on: its tags, and whatever its fetch took from the cache. The sources of those sources are
 * copied in, so nothing is lost when a request in between is evicted. The cache's lock guards it.
 */
public final class Dependencies {
    public final Request request;

    /** Tags, requests, entities and whole regions, each with the tick at which it was first read. */
    private final Map<Slot, Long> sources = new HashMap<>();

    private final DependencyIndex index;

    /** The next two serve the fetch, and are emptied when it lands. */
    private Map<Slot, Read> reads = new HashMap<>();

    private Map<Slot, Long> alterations = new HashMap<>();
    private Freshness freshness = Freshness.TIMELESS;

    /** Whether the fetch read entities as part of a response, and not each by its id. */
    private boolean readAList;

    /** See {@link #leaveOut}. */
    private List<Slot> leftOut = List.of();

    private boolean landed;
    private boolean released;

    /** An entity as the fetch got it. {@code knownAt} is -1 if that was not the version in the cache. */
    record Read(Object entity, boolean optimistic, long knownAt, Instant writtenAt) {}

    Dependencies(Request request, DependencyIndex index) {
        this.request = request;
        this.index = index;
        request.tags().forEach(tag -> add(tag, 0));
    }

    private void add(Slot source, long tick) {
        if (!released && sources.putIfAbsent(source, tick) == null) {
            index.link(source, this);
        }
    }

    /** Notes that the fetch has asked for another request, whatever came of that. */
    public void addRequest(Request inner, long tick) {
        readAList |= inner.entity() == null;
        add(inner.slot(), tick);
        add(inner.query().everything, tick);
        inner.tags().forEach(tag -> add(tag, tick));
    }

    void addEntity(Slot slot, Read read, long tick) {
        if (!landed && !released) {
            reads.merge(slot, read, (earlier, later) -> earlier.optimistic ? earlier : later);
            add(slot, tick);
            add(slot.region.everything, tick);
        }
    }

    public void addAll(@Nullable Dependencies other, long tick) {
        if (other != null) {
            List.copyOf(other.sources.keySet()).forEach(source -> add(source, tick));
            addAge(other.freshness);
        }
    }

    /** A longer age of the query's own counts for what it reads too, but from when that came from the server. */
    void addAge(Freshness read) {
        Duration own = request.query().ownAge;
        Instant expiry =
                own == null ? read.expiry() : Freshness.later(read.expiry(), Freshness.after(read.oldest(), own));
        freshness = freshness.and(new Freshness(read.oldest(), expiry));
    }

    public void expireAt(Instant expiry) {
        freshness = freshness.and(new Freshness(expiry, expiry));
    }

    Freshness freshness() {
        return freshness;
    }

    @Nullable
    Read readOf(Slot entity) {
        return reads.get(entity);
    }

    /** Tells whether the fetch took anything from the cache. */
    public boolean isComposed() {
        return !freshness.equals(Freshness.TIMELESS)
                || !Set.copyOf(request.tags()).containsAll(sources.keySet());
    }

    /** Notes that a source says something else now, and tells whether that outdates a stored response. */
    boolean onAltered(Slot source, long tick) {
        if (sources.getOrDefault(source, tick) >= tick) {
            return false;
        }
        if (!landed) {
            alterations.putIfAbsent(source, tick);
        }
        return landed;
    }

    /**
     * Drops the entities that the response only hands on, since their changes show in it by themselves. That is so if
     * it looked each up by its id and lists them all. Otherwise it may have chosen or ordered them by what they say.
     * Returns the tick at which one of the remaining sources first changed under the fetch.
     */
    public long narrowTo(Shape listed) {
        boolean handsOn = !readAList
                && reads.entrySet().stream()
                        .allMatch(read -> read.getValue().entity == Resolved.HIDDEN || listed.contains(read.getKey()));
        reads.forEach((slot, read) -> {
            if (handsOn && listed.contains(slot) && !read.optimistic) {
                sources.remove(slot);
                alterations.remove(slot);
                index.unlink(slot, this);
            }
        });
        return alterations.values().stream().min(Long::compare).orElse(Timeline.NEVER);
    }

    /** Makes a written response depend on the entities that it may lack only because a pending edit hides them. */
    void leaveOut(List<Slot> hidden, long tick) {
        leftOut = hidden;
        hidden.forEach(entity -> add(entity, tick));
    }

    List<Slot> leftOut() {
        return leftOut;
    }

    /** Hands it from the fetch to the stored response, which is not outdated by what its own step alters. */
    public void land(long tick) {
        landed = true;
        sources.replaceAll((source, readAt) -> tick);
        reads = Map.of();
        alterations = Map.of();
    }

    /** Stops listening, unless a stored response has taken over. */
    public void abandon() {
        if (!landed) {
            release();
        }
    }

    public void release() {
        released = true;
        sources.keySet().forEach(source -> index.unlink(source, this));
    }
}
