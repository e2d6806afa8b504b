package dev.weir.query.engine;

import dev.weir.query.content.CacheSettings;
import dev.weir.query.content.CacheStep;
import dev.weir.query.content.EntityLedger;
import dev.weir.query.content.RequestLedger;
import dev.weir.query.content.Slot;
import dev.weir.store.DispatchRefusedException;
import dev.weir.store.Store;
import java.time.InstantSource;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The one lock of a cache, and the store that its watchers read.
 *
 * <p>Each operation is a {@link CacheStep}. Under the lock it edits the ledgers; then the watches that it affected
 * catch up, which also pins what they show, and only then are the regions trimmed. After the lock, the new tree goes to
 * the store, and last come the user's callbacks, the answers to callers and the new fetches. Fetchers, normalizers and
 * subscribers therefore never run under the lock, and a weigher only for an optimistic update.
 */
final class Engine {
    final Store<Content, Content> store = Store.create(Content.EMPTY, Content::orNewer);
    final Fetches fetches = new Fetches(this);
    final EntityLedger entities = new EntityLedger(fetches::oldestStart);
    final RequestLedger requests = new RequestLedger(entities);
    final Watches watches = new Watches(requests);

    private final Set<Watches.Watch> stale = new LinkedHashSet<>();
    private final InstantSource clock;
    private Content content = Content.EMPTY;
    private long ticks;
    private boolean closed;

    Engine(InstantSource clock) {
        this.clock = clock;
    }

    /** The logical time, which orders writes and the starts of fetches. */
    long tick() {
        return ++ticks;
    }

    /** Makes the request's watch, if it has one, catch up before the step ends. */
    void touch(Slot request) {
        Watches.Watch watch = watches.of(request);
        if (watch != null) {
            stale.add(watch);
        }
    }

    void forgetFailure(Slot request) {
        Watches.Watch watch = watches.of(request);
        if (watch != null && watch.failure != null) {
            watch.failure = null;
            stale.add(watch);
        }
    }

    void run(String operation, Consumer<CacheStep> work) {
        if (!runIfOpen(work)) {
            throw closedFailure(operation);
        }
    }

    static IllegalStateException closedFailure(String operation) {
        return new IllegalStateException(operation + ": the query cache is closed. Stop using it before you close it.");
    }

    boolean runIfOpen(Consumer<CacheStep> work) {
        CacheStep step = prepare(work);
        if (step != null) {
            step.finish();
        }
        return step != null;
    }

    /** Does a step and publishes it, but leaves finishing it to the caller. Null if the cache is closed. */
    @Nullable
    CacheStep prepare(Consumer<CacheStep> work) {
        CacheStep step = new CacheStep(clock.instant());
        Content tree;
        synchronized (this) {
            if (closed) {
                return null;
            }
            work.accept(step);
            updateWatches(step);
            requests.trim(step);
            tree = currentTree();
        }
        publish(tree);
        return step;
    }

    private void updateWatches(CacheStep step) {
        stale.addAll(watches.following(step.changed));
        for (Watches.Watch watch : stale) {
            if (!watches.catchUp(watch, step) && watch.failure == null) {
                fetches.ensure(watch.source, watch.request, CacheSettings.NONE, watch.context, step);
            }
            watches.show(watch, fetches.isUnderWay(watch.request));
        }
        stale.clear();
    }

    @SuppressWarnings("ReferenceEquality")
    private Content currentTree() {
        if (content.entities() != entities.table()
                || content.requests() != requests.table()
                || content.views() != watches.views()) {
            content = new Content(content.version() + 1, entities.table(), requests.table(), watches.views());
        }
        return content;
    }

    private void publish(Content tree) {
        try {
            if (tree.version() > store.state().version()) {
                store.dispatch(tree);
            }
        } catch (DispatchRefusedException refusal) {
            CacheStep.log(
                    "The watchers of a query cache are too slow, and will catch up with its next change.", refusal);
        } catch (IllegalStateException closedMeanwhile) {
            // The watches have completed, so nobody is left to tell.
        }
    }

    void close() {
        CacheStep step = prepare(last -> {
            fetches.abortAll(last);
            closed = true;
        });
        if (step != null) {
            store.close();
            step.finish();
        }
    }
}
