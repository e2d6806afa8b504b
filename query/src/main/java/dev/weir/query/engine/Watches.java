package dev.weir.query.engine;

import dev.weir.query.content.CacheSettings;
import dev.weir.query.content.CacheStep;
import dev.weir.query.content.Lookup;
import dev.weir.query.content.Region;
import dev.weir.query.content.Request;
import dev.weir.query.content.Shape;
import dev.weir.query.content.Slot;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The watched requests. An index from entities to the requests that list them means that a write finds its watchers
 * without looking at any others. The cache's lock guards it.
 */
final class Watches {
    /** How long a watch waits for an invalidated fetch, which may hang, before it starts another beside that. */
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final Map<Slot, Watch> byRequest = new LinkedHashMap<>();
    private final Map<Slot, Set<Watch>> byEntity = new HashMap<>();

    /** Those that must catch up before the step ends. */
    private final Set<Watch> behind = new LinkedHashSet<>();

    private final Partition partition;

    Watches(Partition partition) {
        this.partition = partition;
    }

    boolean isEmpty() {
        return byRequest.isEmpty();
    }

    @Nullable
    Watch of(Slot request) {
        return byRequest.get(request);
    }

    @Nullable
    Watcher latestWatcher(Slot request) {
        Watch watch = of(request);
        return watch == null ? null : watch.latestWatcher();
    }

    List<Request> requests() {
        return byRequest.values().stream().map(watch -> watch.request).toList();
    }

    int pagesShown(Slot request) {
        Watch watch = of(request);
        return watch == null ? 0 : watch.pagesShown();
    }

    private void withWatch(Slot request, Consumer<Watch> change) {
        Watch watch = of(request);
        if (watch != null) {
            change.accept(watch);
            behind.add(watch);
        }
    }

    void touch(Slot request) {
        withWatch(request, watch -> {});
    }

    /** Lets the request's watch fetch again, even if it has failed. */
    void retry(Slot request) {
        withWatch(request, watch -> {
            watch.failure = null;
            watch.echo = null;
        });
    }

    void retryAll(Region query) {
        byRequest.keySet().stream().filter(request -> request.region == query).forEach(this::retry);
    }

    void forgetFailure(Slot request) {
        Watch watch = of(request);
        if (watch != null && watch.failure != null) {
            retry(request);
        }
    }

    void onSourceAltered(Slot request, Echo echo) {
        withWatch(request, watch -> {
            watch.failure = null;
            watch.echo = echo.and(watch.echo);
        });
    }

    /** Adds a watcher, and fetches if a {@code get} with these options would. */
    void subscribe(Request request, Watcher watcher, CacheSettings<Object, Object> options, CacheStep step) {
        Enclosing outer = watcher.enclosing;
        if (!outer.isEmpty() && !canFollow(request, outer)) {
            watcher.dismiss(step);
            return;
        }
        Watch watch = byRequest.computeIfAbsent(request.slot(), unwatched -> open(request));
        watch.watchers.put(step.tick, watcher);
        if (!outer.isEmpty()) {
            watch.innerWatchers.add(watcher);
        }
        watch.poller.add(watcher);
        watch.offerView(watcher, step);
        retry(request.slot());
        Recency recency = outer.recency();
        Lookup found = recency.ifYoungEnough(partition.requests.lookUp(request, options.age(), step), step);
        if (found != null && found.isGoodWithin(Duration.ZERO, step.now)) {
            request.source().counters().hits.increment();
            partition.entities.lend(found.resolved().shape, step);
            return;
        }
        request.source().counters().misses.increment();
        if (options.forcesFetch()
                || recency.ifLateEnough(partition.fetches.joinable(request.slot(), 1, false)) == null) {
            partition.fetches.begin(request, watcher, options, partition.pagesOf(request, step), null, step);
        }
    }

    /** A {@code get} knows what to do across partitions, after a clearing and in a cycle. */
    private boolean canFollow(Request request, Enclosing outer) {
        return !outer.isOutside(partition)
                && !outer.isVoid()
                && partition.fetches.of(request.slot()).stream().noneMatch(fetch -> fetch.waitsForAny(outer));
    }

    private Watch open(Request request) {
        Watch watch = new Watch(partition, request);
        partition.requests.pin(request.slot());
        Slot entity = request.entity();
        if (entity != null) {
            // Any request may bring the entity that this one waits for.
            link(entity, watch);
        }
        return watch;
    }

    void unsubscribe(Slot request, long cameAt, CacheStep step) {
        Watch watch = of(request);
        Watcher watcher = watch == null ? null : watch.watchers.remove(cameAt);
        if (watch == null || watcher == null) {
            // It has been dismissed.
            return;
        }
        if (watch.innerWatchers.remove(watcher) && !watcher.isDismissed() && watcher.noteLeaving(watch.request, step)) {
            partition.fetches.of(request).forEach(fetch -> fetch.inBackground = true);
        }
        watch.poller.remove(watcher);
        if (watch.watchers.isEmpty()) {
            close(watch, step);
        }
        touch(request);
        partition.fetches.onLeft(request, watcher, step);
    }

    void dismissAll(Slot request, CacheStep step) {
        Watch watch = of(request);
        if (watch != null) {
            dismiss(watch, any -> true, step);
        }
    }

    private void dismiss(Watch watch, Predicate<Watcher> which, CacheStep step) {
        new TreeMap<>(watch.watchers).forEach((cameAt, watcher) -> {
            if (which.test(watcher)) {
                watcher.dismiss(step);
                unsubscribe(watch.request.slot(), cameAt, step);
            }
        });
    }

    private void close(Watch watch, CacheStep step) {
        byRequest.remove(watch.request.slot());
        behind.remove(watch);
        watch.show(null, step);
        Slot entity = watch.request.entity();
        if (entity != null) {
            unlink(entity, watch, step);
        }
        watch.tags.abandon();
        watch.dropSourcesOfFailure();
        watch.poller.update(false, step);
        watch.rerun.set(null, step);
        watch.patience.set(null, step);
        if (watch.request.slot().isPrivate()) {
            partition.requests.forget(watch.request.slot(), step);
        }
        partition.requests.unpin(watch.request.slot(), step);
    }

    /** Brings the watches that the step has affected up to date, and fetches for those that lack an answer. */
    void update(CacheStep step) {
        if (byRequest.isEmpty()) {
            return;
        }
        for (Slot slot : step.changed) {
            for (Watch watch : byEntity.getOrDefault(slot, Set.of())) {
                watch.touched.add(slot);
                behind.add(watch);
            }
        }
        for (Watch watch : List.copyOf(behind)) {
            update(watch, step);
            behind.remove(watch);
        }
    }

    private void update(Watch watch, CacheStep step) {
        Request request = watch.request;
        boolean lacksAnswer = !watch.catchUp(step) && watch.failure == null;
        boolean isIdle = !partition.fetches.isLoading(request.slot());
        boolean isDue = watch.wantsRefresh || watch.wantsPoll;
        Echo echo = lacksAnswer ? watch.echo : null;
        Duration pause = echo != null && isIdle && !isDue ? echo.pause() : null;
        watch.echo = echo;
        watch.rerun.set(pause, step);
        boolean waitsInVain = lacksAnswer && !isIdle && partition.fetches.joinable(request.slot(), 1, true) == null;
        watch.patience.set(waitsInVain && !watch.isOutOfPatience ? PATIENCE : null, step);
        if (isIdle ? isDue || (lacksAnswer && pause == null) : waitsInVain && watch.isOutOfPatience) {
            int pages = partition.pagesOf(request, step);
            Fetch fetch =
                    partition.fetches.begin(request, watch.latestWatcher(), CacheSettings.NONE, pages, null, step);
            fetch.recency = watch.wantsPoll ? Recency.POLL : Recency.ANY;
            fetch.echoes = echo == null ? 0 : echo.count();
            watch.echo = null;
        }
        watch.wantsRefresh = false;
        watch.wantsPoll = false;
        watch.isOutOfPatience = false;
        boolean loading = pause != null || partition.fetches.isLoading(request.slot());
        watch.publish(loading, step);
        watch.poller.update(!loading, step);
    }

    /** Makes the watch follow, and pin, the entities of one shape in place of another's. */
    void follow(Watch watch, @Nullable Shape before, @Nullable Shape after, CacheStep step) {
        Slot sought = watch.request.entity();
        for (Slot slot : after == null ? List.<Slot>of() : after.slots()) {
            if ((before == null || !before.contains(slot)) && !slot.equals(sought)) {
                link(slot, watch);
            }
        }
        for (Slot slot : before == null ? List.<Slot>of() : before.slots()) {
            if ((after == null || !after.contains(slot)) && !slot.equals(sought)) {
                unlink(slot, watch, step);
            }
        }
    }

    private void link(Slot entity, Watch watch) {
        partition.entities.pin(entity);
        byEntity.computeIfAbsent(entity, unfollowed -> new LinkedHashSet<>(2)).add(watch);
    }

    private void unlink(Slot entity, Watch watch, CacheStep step) {
        partition.entities.unpin(entity, step);
        byEntity.computeIfPresent(entity, (same, all) -> all.remove(watch) && all.isEmpty() ? null : all);
    }

    void forgetAll(CacheStep step) {
        // The fetches that these are part of must not fill the cache again.
        List.copyOf(byRequest.values()).forEach(watch -> dismiss(watch, watch.innerWatchers::contains, step));
        for (Watch watch : byRequest.values()) {
            watch.show(null, step);
            watch.forget();
            behind.add(watch);
        }
    }

    void completeAll(CacheStep step) {
        for (Watch watch : List.copyOf(byRequest.values())) {
            for (Watcher watcher : watch.watchers.values()) {
                watcher.outlet.complete();
                step.deliveries.add(watcher.outlet::drain);
            }
            close(watch, step);
        }
    }
}
