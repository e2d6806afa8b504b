package dev.weir.query.content;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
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

    /** The next four serve the fetch, and are emptied when it lands. */
    private Map<Slot, Read> reads = new HashMap<>();

    private Map<Slot, Alteration> alterations = new HashMap<>();
    private List<Lent> loans = new ArrayList<>();

    /** What other requests have made their responses of. */
    private Set<Slot> inherited = new HashSet<>();

    private Freshness freshness = Freshness.TIMELESS;

    /** Whether a change to a source has outdated the stored response. */
    private boolean spent;

    /** The pending edits that the response was computed from. */
    private Set<EditRead> edits = Set.of();

    private int breadth;
    private @Nullable Pins pins;

    /** See {@link #leaveOut}. */
    private List<Slot> leftOut = List.of();

    private boolean landed;
    private boolean released;

    /** An entity as the fetch got it. {@code knownAt} is -1 if that was not the version in the cache. */
    record Read(Object entity, boolean optimistic, long knownAt, Instant writtenAt) {}

    private record EditRead(Slot entity, Overlay overlay, long tick) {}

    private record Lent(Loan loan, Shape entities) {}

    /**
     * How the sources have changed under a fetch.
     *
     * @param tick of the first change
     * @param echoes the least {@link CacheStep#echoes} among the changes
     */
    public record Alteration(long tick, int echoes) {
        public static final Alteration NONE = new Alteration(Timeline.NEVER, Integer.MAX_VALUE);

        Alteration and(Alteration other) {
            return new Alteration(Math.min(tick, other.tick), Math.min(echoes, other.echoes));
        }
    }

    Dependencies(Request request, DependencyIndex index) {
        this.request = request;
        this.index = index;
        request.tags().forEach(tag -> add(tag, 0));
    }

    void add(Slot source, long tick) {
        if (!released && sources.putIfAbsent(source, tick) == null) {
            index.link(source, this);
            breadth++;
            if (pins != null) {
                pins.add(source);
            }
        }
    }

    /** Pins each source that it gets from now on. */
    public void pinNewSourcesIn(Pins holder) {
        pins = holder;
    }

    /** Pins the sources that it has, except the rows of a whole table, or their type could never evict again. */
    public void pinSourcesIn(Pins holder) {
        for (Slot source : sources.keySet()) {
            if (!sources.containsKey(source.region.anything)) {
                holder.add(source);
            }
        }
    }

    /** Notes that the fetch has asked for another request, whatever came of that. */
    public void addRequest(Request inner, long tick) {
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

    void addEdits(Slot entity, Overlay overlay, long tick) {
        addEdits(new EditRead(entity, overlay, tick));
    }

    private void addEdits(EditRead read) {
        edits = edits.isEmpty() ? new HashSet<>() : edits;
        edits.add(read);
    }

    /** Tells whether an edit that the response was computed from has been rolled back. */
    boolean isRefuted() {
        return edits.stream().anyMatch(read -> read.overlay.withdrawnAt > read.tick);
    }

    boolean isConfirmed() {
        return !isRefuted() && edits.stream().allMatch(read -> read.overlay.isEmpty());
    }

    void addLoan(Loan loan, Shape entities) {
        if (!landed && !released) {
            loans.add(new Lent(loan, entities));
        }
    }

    public void addAll(@Nullable Dependencies other, long tick) {
        if (other != null && !landed) {
            for (Slot source : List.copyOf(other.sources.keySet())) {
                add(source, tick);
                inherited.add(source);
            }
            List.copyOf(other.edits).forEach(this::addEdits);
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

    /** How many sources it has had, which is about what running its function again costs. */
    public int breadth() {
        return breadth;
    }

    /** Tells whether the fetch took anything from the cache. */
    public boolean isComposed() {
        return !freshness.equals(Freshness.TIMELESS)
                || !Set.copyOf(request.tags()).containsAll(sources.keySet());
    }

    /** Notes that a source says something else now, and tells whether that is the first to outdate a stored response. */
    boolean onAltered(Slot source, CacheStep step) {
        if (spent || sources.getOrDefault(source, step.tick) >= step.tick) {
            return false;
        }
        if (!landed) {
            alterations.merge(source, new Alteration(step.tick, step.echoes), Alteration::and);
        }
        spent = landed;
        return spent;
    }

    /**
     * Drops the entities that the response lists without its function having {@linkplain Loan looked at them}, since
     * their changes show in it by themselves. By any other it may have chosen or ordered its rows, even if it lists
     * them all. Returns how the remaining sources have changed under the fetch.
     */
    public Alteration narrowTo(Shape listed) {
        if (!loans.stream().allMatch(lent -> lent.loan.isExamined())) {
            Set<Slot> needed = new HashSet<>(inherited);
            loans.stream().filter(lent -> lent.loan.isExamined()).forEach(lent -> needed.addAll(lent.entities.slots()));
            edits = edits.stream()
                    .filter(read -> !listed.contains(read.entity) || needed.contains(read.entity))
                    .collect(Collectors.toCollection(HashSet::new));
            reads.forEach((slot, read) -> {
                if (listed.contains(slot) && !needed.contains(slot) && !read.optimistic) {
                    sources.remove(slot);
                    alterations.remove(slot);
                    index.unlink(slot, this);
                }
            });
        }
        return alterations.values().stream().reduce(Alteration.NONE, Alteration::and);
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
        loans = List.of();
        pins = null;
        inherited = Set.of();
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
