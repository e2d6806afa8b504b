package dev.weir.query.content;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One entity, or the memory of one that is absent, with the ticks that decide what may replace it. A tick "counts
 * from" a write, or from the <i>start</i> of the fetch or mutation that brought a value. The cache's lock guards it.
 */
final class EntityCell {
    /** Enough for the edits that can pass over an entity while one fetch is holding an earlier version of it. */
    private static final int MAX_HISTORY = 32;

    private static final long[] NO_NEWS = {};

    final Slot slot;

    /** What the server is believed to have. */
    @Nullable
    Weighed stored;

    @Nullable
    Overlay overlay;

    /** What readers get: the entity with its edits, {@link Resolved#HIDDEN}, or null if the cache lacks it. */
    @Nullable
    Object visible;

    /** What the newest knowledge counts from. A fetch that began earlier does not replace the value. */
    long knownAt;

    /** The same, leaving out fetches that brought nothing new. A mutation that began earlier does not replace it. */
    long changedAt;

    /** When the server's own word on the entity was last had. An edit to a part of it does not renew this. */
    long seenAt;

    /** The same for the whole entity, and by a request that was not invalidated. A lookup by id goes by this. */
    long wholeAt;

    long removedAt;
    long invalidatedAt;

    /** When the cache last found that it cannot know. Only a fetch that begins later ends the doubt. */
    long doubtedAt;

    /** When news of the entity last <i>arrived</i>. A mutation that was under way then has raced with it. */
    long touchedAt;

    /** When a mutation was last confirmed. A fetch that was under way then may or may not have seen its effect. */
    long confirmedAt;

    /** What that mutation replaced, by which such a fetch is recognized as not having seen it. */
    @Nullable
    Weighed beforeMutation;

    /** The summary that was last merged into {@link #stored}, if nothing has changed that since. */
    @Nullable
    Weighed lastSummary;

    Instant writtenAt = Instant.MIN;
    Instant wholeWrittenAt = Instant.MIN;

    /** Until then a query has use for it, even if it is too old for its type. */
    Instant keepUntil = Instant.MIN;

    /** Whether a lookup by id has been answered with it. Only a tool asks. */
    boolean isLookedUp;

    /** When {@link #visible} was last read. */
    long readAt;

    /** The ticks of the events that a request under way has missed, in order. */
    private long[] news = NO_NEWS;

    /** The latest such event that there was no room to note. */
    private long forgottenNewsAt;

    private boolean optimistic;
    private List<Lent> lent = List.of();

    /** The confirmed edits to parts of it that a fetch under way may have missed. */
    private List<Overlay.Layer> recentEdits = List.of();

    /** An earlier visible value, which a fetch that began before {@code until} may have taken from the cache. */
    private record Lent(Object entity, long until, boolean optimistic) {}

    /** {@code floor} is the latest tick at which the cache may have forgotten something of this entity. */
    EntityCell(Slot slot, long floor) {
        this.slot = slot;
        knownAt = floor;
        changedAt = floor;
        removedAt = floor;
        touchedAt = floor;
        forgottenNewsAt = floor;
    }

    boolean hasEntity() {
        return stored != null && !stored.isDeletion();
    }

    boolean isOptimistic() {
        return optimistic;
    }

    @Nullable
    Weighed confirmed() {
        return overlay == null ? stored : overlay.confirmedOver(stored);
    }

    /** Tells whether it is in doubt for a request whose fetch began at this tick. */
    boolean isInDoubt(long fetchedAt) {
        return doubtedAt > Math.max(seenAt, fetchedAt);
    }

    void noteNews(long tick, long oldestUnderWay) {
        if (tick <= oldestUnderWay) {
            return;
        }
        long[] more = Arrays.copyOf(news, news.length + 1);
        more[news.length] = tick;
        Arrays.sort(more);
        int from = 0;
        while (more[from] <= oldestUnderWay || more.length - from > MAX_HISTORY) {
            forgottenNewsAt = Math.max(forgottenNewsAt, more[from++]);
        }
        news = from == 0 ? more : Arrays.copyOfRange(more, from, more.length);
    }

    /** No later than the first event that a fetch from this tick has missed. */
    long firstNewsAfter(long tick) {
        if (forgottenNewsAt > tick) {
            return tick;
        }
        return Arrays.stream(news).filter(at -> at > tick).findFirst().orElse(Timeline.NEVER);
    }

    /** Tells whether an answer to a request that began at this tick could be misjudged without the cell. */
    boolean mattersTo(long tick) {
        return lastEventAt() > tick;
    }

    long lastEventAt() {
        long lastLent = lent.isEmpty() ? 0 : lent.get(lent.size() - 1).until;
        long lastNews = news.length == 0 ? forgottenNewsAt : news[news.length - 1];
        return Math.max(Math.max(lastNews, lastLent), Math.max(touchedAt, invalidatedAt));
    }

    void renew(long tick, boolean whole, Instant now) {
        seenAt = Math.max(seenAt, tick);
        writtenAt = now;
        if (whole) {
            wholeAt = Math.max(wholeAt, tick);
            wholeWrittenAt = now;
        }
    }

    /** Works out what is visible, and tells whether that has changed. */
    boolean refresh(long tick, long oldestUnderWay) {
        Weighed shown = overlay == null ? stored : overlay.visible;
        Object next = shown != null ? shown.value() : stored == null ? null : Resolved.HIDDEN;
        boolean differs = next != visible;
        if (differs) {
            lend(optimistic ? tick : readAt, oldestUnderWay);
            visible = next;
            readAt = 0;
        }
        optimistic = overlay != null && next != (stored == null ? null : stored.value());
        return differs;
    }

    private void lend(long until, long oldestUnderWay) {
        if (lent.isEmpty() && until <= oldestUnderWay) {
            return;
        }
        List<Lent> kept = new ArrayList<>(lent.subList(lent.size() < MAX_HISTORY ? 0 : 1, lent.size()));
        if (visible != null) {
            kept.add(new Lent(visible, until, optimistic));
        }
        kept.removeIf(earlier -> earlier.until <= oldestUnderWay);
        lent = List.copyOf(kept);
    }

    /** Tells whether a fetch that began at this tick may have got this very instance from the cache. */
    boolean hasLent(Object entity, long since) {
        if (entity == visible && (optimistic || readAt > since)) {
            return true;
        }
        for (Lent earlier : lent) {
            if (earlier.entity == entity && earlier.until > since) {
                return true;
            }
        }
        return false;
    }

    /** Tells whether this very instance was once stored and lent, and has been replaced. */
    boolean hasReplaced(Object entity) {
        return (stored == null || stored.value() != entity)
                && lent.stream().anyMatch(earlier -> earlier.entity == entity && !earlier.optimistic);
    }

    void forgetLent() {
        lent = List.of();
    }

    void rememberEdits(List<Overlay.Layer> settled, long oldestUnderWay) {
        recentEdits = Stream.concat(recentEdits.stream(), settled.stream())
                .filter(layer -> layer.confirmedAt() > oldestUnderWay)
                .limit(MAX_HISTORY)
                .toList();
    }

    void forgetEdits() {
        recentEdits = List.of();
    }

    /** A version from this tick with the edits that count from later. Null if those are not all known. */
    @Nullable
    Weighed withEditsSince(long tick, Weighed entity) {
        boolean known = !recentEdits.isEmpty()
                && recentEdits.size() < MAX_HISTORY
                && recentEdits.get(recentEdits.size() - 1).mutation() == knownAt;
        List<Overlay.Layer> later =
                recentEdits.stream().filter(layer -> layer.mutation() > tick).toList();
        return known ? Overlay.apply(Overlay.editsOf(later), entity) : null;
    }
}
