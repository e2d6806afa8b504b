package dev.weir.query.engine;

import dev.weir.query.content.CacheStep;
import dev.weir.query.content.Dependencies;
import dev.weir.query.content.DependencyIndex;
import dev.weir.query.content.EntityLedger;
import dev.weir.query.content.Entry;
import dev.weir.query.content.Lookup;
import dev.weir.query.content.Region;
import dev.weir.query.content.Request;
import dev.weir.query.content.RequestLedger;
import dev.weir.query.content.Resolved;
import dev.weir.query.content.Response;
import dev.weir.query.content.Slot;
import dev.weir.query.content.Timeline;
import io.vavr.control.Option;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** All that a cache holds and does for one user. Partitions share nothing but the cache's lock, which guards them. */
public final class Partition {
    final Engine engine;
    final Timeline timeline = new Timeline();
    final DependencyIndex dependencies = new DependencyIndex();

    public final EntityLedger entities = new EntityLedger(timeline);

    final RequestLedger requests = new RequestLedger(entities, dependencies);
    final Fetches fetches = new Fetches(this);
    final Watches watches = new Watches(this);
    final Tables tables = new Tables(entities);
    final RecentFailures failures = new RecentFailures();

    /** Another object after each {@link #clear}. Fetches may share a request to the server only if they share this. */
    Object era = new Object();

    /** Set for a step whose alterations must not call for more fetches. See {@link Echo}. */
    boolean quiet;

    Partition(Engine engine) {
        this.engine = engine;
    }

    /** Does the work. Then the watches catch up, which also pins what they show, and only then is anything evicted. */
    CacheStep step(Instant now, Consumer<CacheStep> work) {
        CacheStep step = new CacheStep(now, timeline.next());
        quiet = false;
        work.accept(step);
        if (!quiet) {
            for (Dependencies outdated : dependencies.outdatedBy(step)) {
                Slot request = outdated.request.slot();
                requests.markOutdated(request);
                watches.onSourceAltered(request, new Echo(step.echoes + 1, outdated.breadth()));
            }
        }
        watches.update(step);
        entities.tidy(step);
        tables.update(step);
        return step;
    }

    boolean isIdle() {
        return timeline.oldest() == Timeline.NEVER && watches.isEmpty() && tables.isEmpty();
    }

    /** What the cache has for the request without a fetch, even if a {@code get} would check it with the server. */
    public Option<Resolved> peek(Request request, CacheStep step) {
        Lookup found = requests.lookUp(request, null, step);
        if (found == null || found.entry().outdated() || !found.freshness().isWithin(Duration.ZERO, step.now)) {
            return Option.none();
        }
        entities.lend(found.resolved().shape, step);
        return Option.some(found.resolved());
    }

    public void put(Request request, Response response, CacheStep step) {
        Slot entity = request.entity();
        int position = entity == null ? -1 : response.shape().positionOf(entity);
        boolean writesEntity = position >= 0
                && entities.isNews(
                        response.shape().slots().get(position),
                        response.entities().get(position));
        int pages = Math.max(1, pagesOf(request, step));
        entities.putAll(request, response, step);
        fetches.overtakeAll(request.slot(), step);
        Dependencies tags = dependencies.open(request);
        Entry earlier = lastEntryOf(request, step);
        if (earlier != null) {
            requests.noteHidden(tags, response.shape(), earlier, step);
        }
        Entry entry = new Entry(
                request,
                response.skeleton(),
                response.shape(),
                pages,
                response.weight(),
                0,
                step.now,
                false,
                request.query().options,
                tags);
        requests.write(entry, writesEntity && response.entities().get(position).detailed(), step);
        tags.abandon();
        failures.remove(request.slot());
        watches.retry(request.slot());
    }

    /** The request's entry, or else the one that its watch still shows. */
    @Nullable
    Entry lastEntryOf(Request request, CacheStep step) {
        Entry entry = requests.entryOf(request, step);
        Watch watch = watches.of(request.slot());
        return entry == null && watch != null ? watch.shown() : entry;
    }

    /** How many pages of the request the application has. */
    int pagesOf(Request request, CacheStep step) {
        if (request.source().paging() == null) {
            return 1;
        }
        Entry entry = requests.entryOf(request, step);
        return Math.max(entry == null ? 0 : entry.pages(), watches.pagesShown(request.slot()));
    }

    public void invalidate(Request request, CacheStep step) {
        invalidateAlone(request, step);
        invalidateDependents(request.slot(), step);
    }

    private void invalidateAlone(Request request, CacheStep step) {
        fetches.outdate(request.slot());
        requests.invalidate(request, step);
        watches.retry(request.slot());
    }

    private void invalidateDependents(Slot source, CacheStep step) {
        dependencies.dependentsOf(source).forEach(dependent -> invalidateAlone(dependent, step));
    }

    public void invalidateAll(Region query, CacheStep step) {
        fetches.outdateAll(query);
        requests.invalidateAll(query, step);
        watches.retryAll(query);
        invalidateDependents(query.everything, step);
    }

    public void invalidateTags(Collection<Slot> tags, CacheStep step) {
        for (Slot tag : tags) {
            dependencies.noteInvalidation(tag, step.tick);
            invalidateDependents(tag, step);
        }
    }

    public void clear(CacheStep step) {
        era = new Object();
        fetches.voidAll(step);
        requests.clear(step);
        failures.clear();
        entities.clearAll(step);
        watches.forgetAll(step);
        tables.retractAll(step);
    }

    void close(CacheStep step) {
        watches.completeAll(step);
        tables.completeAll(step);
        fetches.abortAll(step);
    }
}
