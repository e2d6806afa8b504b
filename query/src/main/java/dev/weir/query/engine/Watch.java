package dev.weir.query.engine;

import dev.weir.query.content.CacheStep;
import dev.weir.query.content.Dependencies;
import dev.weir.query.content.Entry;
import dev.weir.query.content.Loan;
import dev.weir.query.content.Pins;
import dev.weir.query.content.Region;
import dev.weir.query.content.Request;
import dev.weir.query.content.Resolved;
import dev.weir.query.content.Slot;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One watched request: its subscribers, and what they see. The cache's lock guards it. */
public final class Watch {
    final Request request;

    /** By the tick at which they came. */
    final NavigableMap<Long, Watcher> watchers = new TreeMap<>();

    /** Those that are part of another request's fetch. */
    final Set<Watcher> innerWatchers = new LinkedHashSet<>(0);

    final Poller poller;
    final Alarm rerun;
    final Alarm patience;
    final Dependencies tags;

    /** Those of its entities that the step has touched. */
    final List<Slot> touched = new ArrayList<>();

    @Nullable
    Throwable failure;

    /** Null unless its next fetch is a rerun. */
    @Nullable
    Echo echo;

    /** Whether to fetch even though the cache has an answer. */
    boolean wantsRefresh;

    /** Whether it has waited long enough for a fetch that was invalidated. */
    boolean isOutOfPatience;

    /** Whether to fetch for a poll. */
    boolean wantsPoll;

    private final Partition partition;
    private Function<Resolved, Option<Object>> renderer;

    /** The last entry that the request had. It is still shown, and followed, after an invalidation. */
    private @Nullable Entry shown;

    /** While it shows a failure: what the failed fetch had read, since a change there is a reason to try again. */
    private @Nullable Dependencies sourcesOfFailure;

    /** What the shown response is made of, besides the entities that it lists. */
    private @Nullable Pins sources;

    /** What to go back to if the shown response is refuted, and no other comes. */
    private @Nullable Entry lastConfirmed;

    private @Nullable Entry landed;

    /** When the fetch began that has landed in this step, if it was out of date. Otherwise 0. */
    private long outdatedLandingFrom;

    private View.@Nullable Data data;
    private @Nullable View view;

    /** The shown entities that are missing or in doubt. */
    private final Set<Slot> unsound = new HashSet<>();

    private boolean whole;

    Watch(Partition partition, Request request) {
        this.partition = partition;
        this.request = request;
        this.renderer = request.source().newRenderer().apply(Loan.OPEN);
        this.tags = partition.dependencies.open(request);
        this.poller = new Poller(alarm(() -> wantsPoll = true));
        this.rerun = alarm(() -> wantsRefresh = true);
        this.patience = alarm(() -> isOutOfPatience = true);
    }

    private Alarm alarm(Runnable onRing) {
        return new Alarm(partition, request.query(), () -> {
            onRing.run();
            partition.watches.touch(request.slot());
        });
    }

    public static NoSuchElementException emptyResponse(Region query) {
        return new NoSuchElementException("query '" + query.name
                + "': there is no value for this parameter. A watch shows that as a failure, and get completes empty.");
    }

    Watcher latestWatcher() {
        return watchers.lastEntry().getValue();
    }

    @Nullable
    Entry shown() {
        return shown;
    }

    int pagesShown() {
        return shown == null ? 0 : shown.pages();
    }

    /** A response has come, which is shown even if it is out of date. */
    void onLanded(Entry entry) {
        landed = entry;
        outdatedLandingFrom = entry.outdated() ? entry.tick() : 0;
        if (!entry.outdated()) {
            failure = null;
        }
    }

    /** It is about to lose its answer, which is no reason to ask again. */
    void onFoundNothing() {
        whole = false;
    }

    void fail(Throwable cause, Dependencies reads, CacheStep step) {
        failure = cause;
        dropSourcesOfFailure();
        Dependencies sources = partition.dependencies.open(request);
        sources.addAll(reads, step.tick);
        sources.addAll(shown == null ? null : shown.dependencies(), step.tick);
        sources.land(step.tick);
        sourcesOfFailure = sources;
    }

    void dropSourcesOfFailure() {
        if (sourcesOfFailure != null) {
            sourcesOfFailure.release();
            sourcesOfFailure = null;
        }
    }

    /** Lets go of all that it has shown. */
    void forget() {
        echo = null;
        failure = null;
        landed = null;
        data = null;
        view = null;
        renderer = request.source().newRenderer().apply(Loan.OPEN);
        watchers.values().forEach(watcher -> watcher.outlet.retract());
    }

    /** Catches up with the request's entry and entities, and tells whether the cache has a good answer for it. */
    boolean catchUp(CacheStep step) {
        Entry entry = partition.requests.entryOf(request, step);
        boolean trusted = entry != null && !entry.outdated();
        Entry next = landed != null ? landed : shown;
        if (trusted || (next == null && request.query().keepsStale())) {
            next = entry;
        }
        landed = null;
        if (!trusted && next != null && (failure != null || shown == null) && next.isRefuted()) {
            next = lastConfirmed;
            if (next == null) {
                show(null, step);
                data = null;
            }
        }
        if (next != null && !next.isSame(shown)) {
            load(next, step);
        } else if (shown != null) {
            patch(shown);
        }
        boolean isWhole = trusted && unsound.isEmpty();
        if (isWhole != whole || touched.stream().anyMatch(step.doubted::contains)) {
            // Losing an entity calls for a new attempt, and getting the answer elsewhere ends the need for one.
            failure = null;
        }
        touched.clear();
        whole = isWhole;
        return isWhole;
    }

    private void load(Entry entry, CacheStep step) {
        show(entry, step);
        for (Slot slot : entry.shape().slots()) {
            if (!partition.entities.isSound(slot, entry.tick())) {
                unsound.add(slot);
            }
        }
        Resolved resolved = partition.requests.resolveWhatIsThere(entry);
        if (data == null || !resolved.isSameAs(data.resolved)) {
            data = new View.Data(resolved, renderer);
        }
    }

    /** Follows the entry's entities in place of the last one's. */
    void show(@Nullable Entry entry, CacheStep step) {
        partition.watches.follow(
                this, shown == null ? null : shown.shape(), entry == null ? null : entry.shape(), step);
        Pins earlier = sources;
        sources = null;
        if (entry != null && entry.dependencies() != null) {
            sources = new Pins(partition.entities, partition.requests);
            entry.dependencies().pinSourcesIn(sources);
        }
        if (earlier != null) {
            earlier.release(step);
        }
        if (entry == null || entry.isConfirmed()) {
            lastConfirmed = null;
        } else if (shown != null && shown.isConfirmed()) {
            lastConfirmed = shown;
        }
        shown = entry;
        unsound.clear();
    }

    /** Takes in the entities that have changed, at a cost that does not grow with those that have not. */
    private void patch(Entry entry) {
        Resolved before = Objects.requireNonNull(data).resolved;
        Resolved after = before;
        for (Slot slot : touched) {
            int position = before.shape.positionOf(slot);
            if (position >= 0) {
                after = after.with(position, partition.entities.shown(slot));
                if (partition.entities.isSound(slot, entry.tick())) {
                    unsound.remove(slot);
                } else {
                    unsound.add(slot);
                }
            }
        }
        if (after != before) {
            data = new View.Data(after, renderer);
        }
    }

    /** Offers the watchers what they now see, if that has changed. */
    void publish(boolean loading, CacheStep step) {
        if (failure == null) {
            dropSourcesOfFailure();
        }
        View next = new View(loading, loading ? null : failure, data);
        if (view == null || !view.looksLike(next)) {
            view = next;
            watchers.values().forEach(watcher -> offerView(watcher, step));
        }
        for (Watcher watcher : innerWatchers) {
            watcher.note(request, Objects.requireNonNull(view), sourcesOfFailure, step);
        }
        if (loading && data != null && !innerWatchers.isEmpty()) {
            // As its callers do, the fetches that waited for it get it, or fast invalidation would starve them.
            View outdated = new View(false, null, data);
            watchers.headMap(outdatedLandingFrom).values().stream()
                    .filter(innerWatchers::contains)
                    .forEach(watcher -> watcher.offerOutdated(request, outdated, step));
        }
        outdatedLandingFrom = 0;
    }

    /** Offers one watcher the last view. If that is out of date, the step's end puts the next in its place. */
    void offerView(Watcher watcher, CacheStep step) {
        if (view != null) {
            watcher.outlet.offer(view);
            step.deliveries.add(watcher.outlet::drain);
        }
    }
}
