package dev.weir.query.engine;

import dev.weir.query.content.CacheSettings;
import dev.weir.query.content.CacheStep;
import dev.weir.query.content.Entry;
import dev.weir.query.content.Region;
import dev.weir.query.content.Request;
import dev.weir.query.content.Slot;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The fetches under way. A request can have several, since a caller does not join one that was invalidated, and a
 * forced one joins none. The cache's lock guards all this.
 */
final class Fetches {
    /** Those whose response may still be shown, oldest first. */
    private final Map<Slot, List<Fetch>> byRequest = new HashMap<>();

    private final Set<Fetch> all = new LinkedHashSet<>();
    private final Partition partition;

    Fetches(Partition partition) {
        this.partition = partition;
    }

    List<Fetch> of(Slot request) {
        return List.copyOf(byRequest.getOrDefault(request, List.of()));
    }

    boolean isUnderWay(Fetch fetch) {
        return all.contains(fetch);
    }

    List<Request> requests() {
        return byRequest.values().stream()
                .map(running -> running.get(0).request)
                .toList();
    }

    boolean isLoading(Slot request) {
        return byRequest.containsKey(request);
    }

    /** The newest fetch that will bring a fresh response of this many pages, or null. */
    @Nullable
    Fetch joinable(Slot request, int pages, boolean mayExtend) {
        Fetch newest = null;
        for (Fetch fetch : of(request)) {
            if (fetch.standing == Fetch.Standing.CURRENT
                    && fetch.pages >= pages
                    && (mayExtend || fetch.extended == null)) {
                newest = fetch;
            }
        }
        return newest;
    }

    /** Makes a fetch, which starts after the step. It brings no fewer pages than one that it may overtake. */
    Fetch begin(
            Request request,
            Waiter sponsor,
            CacheSettings<Object, Object> callers,
            int pages,
            @Nullable Entry extended,
            CacheStep step) {
        List<Fetch> running = byRequest.computeIfAbsent(request.slot(), idle -> new ArrayList<>(2));
        int most = running.stream().mapToInt(other -> other.pages).reduce(Math.max(1, pages), Math::max);
        Fetch fetch = new Fetch(partition, request, sponsor, callers, most, extended);
        running.add(fetch);
        all.add(fetch);
        partition.watches.touch(request.slot());
        step.afterwards(fetch::start);
        if (running.size() > 2) {
            cancelIfUnwanted(running.get(running.size() - 2), step);
        }
        return fetch;
    }

    void outdate(Slot request) {
        of(request).forEach(fetch -> fetch.standing = Fetch.Standing.OUTDATED);
    }

    void outdateAll(Region query) {
        byRequest.keySet().stream().filter(request -> request.region == query).forEach(this::outdate);
    }

    /** Makes sure that no fetch that is under way for the request is stored. */
    void overtakeAll(Slot request, CacheStep step) {
        of(request).forEach(fetch -> demote(fetch, Fetch.Standing.OVERTAKEN, step));
    }

    void overtakeOlderThan(Fetch newer, CacheStep step) {
        for (Fetch fetch : of(newer.request.slot())) {
            if (fetch.startedAt < newer.startedAt) {
                demote(fetch, Fetch.Standing.OVERTAKEN, step);
            }
        }
    }

    void voidAll(CacheStep step) {
        List.copyOf(all).forEach(fetch -> demote(fetch, Fetch.Standing.VOID, step));
    }

    /**
     * A response that is made from one that bypasses the cache must be neither stored nor shared. So each fetch goes on
     * for the caller whose context it has, if it serves no other request, and the rest ask again, each alone.
     */
    void keepPrivate(Enclosing enclosing, CacheStep step) {
        for (Fetch fetch : enclosing.underWay().fetches()) {
            if (fetch.standing == Fetch.Standing.PRIVATE || fetch.request.slot().isPrivate()) {
                continue;
            }
            boolean goesOn = enclosing.fetches().size() == 1 && fetch.extended == null;
            for (Caller caller : List.copyOf(fetch.callers)) {
                if (goesOn && caller == fetch.sponsor) {
                    keepPrivate(caller.enclosing, step);
                    caller.enclosing.takeOver(fetch, step);
                } else if (fetch.callers.remove(caller)) {
                    caller.sendBackAlone(step);
                }
            }
            boolean isWatched = of(fetch.request.slot()).contains(fetch);
            demote(fetch, fetch.isApart() ? fetch.standing : Fetch.Standing.PRIVATE, step);
            if (isWatched) {
                partition.watches.dismissAll(fetch.request.slot(), step);
            }
        }
    }

    void demote(Fetch fetch, Fetch.Standing standing, CacheStep step) {
        fetch.standing = standing;
        fetch.reads.abandon();
        unlist(fetch);
        cancelIfUnwanted(fetch, step);
        if (fetch.sponsor instanceof Watcher && !fetch.callers.isEmpty()) {
            fetch.sponsor = fetch.callers.iterator().next();
        }
    }

    void onLeft(Fetch fetch, Caller caller, CacheStep step) {
        if (fetch.callers.remove(caller)) {
            cancelIfUnwanted(fetch, step);
            findSponsor(fetch, caller);
        }
    }

    void onLeft(Slot request, Waiter watcher, CacheStep step) {
        for (Fetch fetch : of(request)) {
            cancelIfUnwanted(fetch, step);
            findSponsor(fetch, watcher);
        }
    }

    private void findSponsor(Fetch fetch, Waiter departed) {
        if (fetch.sponsor == departed) {
            Waiter next = fetch.callers.isEmpty()
                    ? partition.watches.latestWatcher(fetch.request.slot())
                    : fetch.callers.iterator().next();
            if (next != null) {
                fetch.sponsor = next;
            }
        }
    }

    /** A watch wants the oldest fetch, which is likely to bring data first, and the newest, which brings the best. */
    private void cancelIfUnwanted(Fetch fetch, CacheStep step) {
        List<Fetch> running = of(fetch.request.slot());
        int index = running.indexOf(fetch);
        boolean atAnEnd = index == 0 || (index > 0 && index == running.size() - 1);
        boolean shown = atAnEnd && (fetch.inBackground || partition.watches.of(fetch.request.slot()) != null);
        if (fetch.callers.isEmpty() && !shown && all.contains(fetch)) {
            retire(fetch, step);
            step.afterwards(fetch.subscription::dispose);
        }
    }

    void retire(Fetch fetch, CacheStep step) {
        fetch.pins.release(step);
        all.remove(fetch);
        unlist(fetch);
        fetch.reads.abandon();
        partition.timeline.end(fetch.startedAt);
    }

    private void unlist(Fetch fetch) {
        Slot request = fetch.request.slot();
        byRequest.computeIfPresent(
                request, (same, running) -> running.remove(fetch) && running.isEmpty() ? null : running);
        partition.watches.touch(request);
    }

    void abortAll(CacheStep step) {
        for (Fetch fetch : List.copyOf(all)) {
            retire(fetch, step);
            step.afterwards(fetch.subscription::dispose);
            fetch.callers.forEach(caller -> caller.fail(Engine.closedFailure("get"), step));
        }
    }
}
