package dev.weir.query.engine;

import dev.weir.query.content.CacheSettings;
import dev.weir.query.content.Dependencies;
import dev.weir.query.content.Entry;
import dev.weir.query.content.Pins;
import dev.weir.query.content.Request;
import dev.weir.query.content.Response;
import dev.weir.query.content.Source;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;
import reactor.core.Disposables;
import reactor.core.publisher.BaseSubscriber;
import reactor.util.context.Context;

/** One subscription to a fetcher, and the callers who wait for it. The cache's lock guards it. */
public final class Fetch {
    final Set<Caller> callers = new LinkedHashSet<>();
    final Disposable.Swap subscription = Disposables.swap();
    final Partition partition;
    final Request request;
    final CacheSettings<Object, Object> options;
    final Dependencies reads;
    final Pins pins;
    final long startedAt;
    final int pages;

    /** The pages that it adds to, or null if it fetches the whole response. */
    final @Nullable Entry extended;

    final Sponsorship sponsorship;

    /** See {@link Partition#era}. */
    Object era;

    Standing standing = Standing.CURRENT;

    /** Whether it goes on with nobody waiting, to refresh what a caller was given stale. */
    boolean inBackground;

    /** See {@link Echo#count}. It is 0 unless a rerun has called for it. */
    int echoes;

    Recency recency;

    /** Whether it was given an answer that was out of date already. */
    boolean readOutdated;

    /** Whose context it runs with. What the pipeline subscribes to later, such as a retry, has the latest one's. */
    volatile Waiter sponsor;

    /** How much its answer is still worth. */
    enum Standing {
        /** New callers join it, and its response is stored. */
        CURRENT,
        /** It was invalidated. Its response is shown as stale until another has come. */
        OUTDATED,
        /** A newer response is there. It only answers the callers that it has. */
        OVERTAKEN,
        /** It has asked for what bypasses the cache. It answers its one caller, and nothing of it is stored. */
        PRIVATE,
        /** The cache was cleared. It answers its callers, and neither reads nor writes anything. */
        VOID
    }

    Fetch(
            Partition partition,
            Request request,
            Waiter sponsor,
            CacheSettings<Object, Object> callers,
            int pages,
            @Nullable Entry extended) {
        this.partition = partition;
        this.request = request;
        this.options = callers.orElse(request.query().options);
        this.pages = pages;
        this.extended = extended;
        this.reads = partition.dependencies.open(request);
        this.pins = new Pins(partition.entities, partition.requests);
        reads.pinNewSourcesIn(pins);
        this.startedAt = partition.timeline.begin();
        this.era = partition.era;
        this.sponsor = sponsor;
        this.sponsorship = new Sponsorship(partition.engine, () -> this.sponsor.context());
        Enclosing outer = partition.engine.enclosing(sponsor.context());
        this.echoes = outer.echoes();
        this.recency = outer.recency().and(new Recency(callers.age(), callers.forcesFetch() ? startedAt : 0));
    }

    /** Tells whether its callers get the response just as it came. */
    boolean isApart() {
        return standing == Standing.PRIVATE || standing == Standing.VOID;
    }

    /** Tells whether somebody may be shown its response after a rerun, if only as part of another. */
    boolean isFollowed() {
        return partition.watches.of(request.slot()) != null
                || callers.stream().anyMatch(caller -> !caller.enclosing.isEmpty());
    }

    /** Tells whether it is one of these, or cannot end before one of them has. */
    boolean waitsForAny(Enclosing others) {
        Set<Fetch> waiting = new HashSet<>(others.fetches());
        Queue<Fetch> unvisited = new ArrayDeque<>(waiting);
        for (Fetch inner = unvisited.poll(); inner != null; inner = unvisited.poll()) {
            Watch watch = partition.watches.of(inner.request.slot());
            Stream.concat(
                            inner.callers.stream().map(caller -> caller.enclosing),
                            watch == null
                                    ? Stream.empty()
                                    : watch.innerWatchers.stream().map(watcher -> watcher.enclosing))
                    .flatMap(outer -> outer.fetches().stream())
                    .filter(waiting::add)
                    .forEach(unvisited::add);
        }
        return waiting.contains(this);
    }

    /** Runs the fetcher. It is called outside the lock. */
    void start() {
        if (subscription.isDisposed()) {
            return;
        }
        Context context = sponsorship.contextFor(List.of(this));
        BaseSubscriber<Optional<Response>> subscriber = new BaseSubscriber<>() {
            @Override
            public Context currentContext() {
                return context;
            }

            @Override
            protected void hookOnNext(Optional<Response> response) {
                end(landing -> response.ifPresentOrElse(landing::succeed, landing::findNothing));
            }

            @Override
            protected void hookOnError(Throwable failure) {
                end(landing -> landing.fail(failure));
            }
        };
        subscription.update(subscriber);
        try {
            Source.Plan plan = extended == null
                    ? new Source.Plan(request.slot().key, pages, null, era)
                    : new Source.Plan(request.slot().key, 1, extended.skeleton(), era);
            request.source()
                    .fetch()
                    .apply(plan)
                    .map(this::checked)
                    .singleOptional()
                    .subscribe(subscriber);
        } catch (Throwable fatal) {
            end(landing -> landing.fail(fatal));
        }
    }

    private void end(Consumer<Landing> outcome) {
        partition.engine.resume(partition, step -> {
            if (partition.fetches.isUnderWay(this)) {
                outcome.accept(new Landing(this, step));
                partition.fetches.retire(this, step);
            }
        });
    }

    /** Reactor would throw such an error at whoever brought the response, and the callers would wait for ever. */
    private Response checked(Object fetched) {
        try {
            return request.source().check(fetched, options);
        } catch (LinkageError | VirtualMachineError fatal) {
            throw new IllegalStateException(
                    "query '" + request.query().name + "': taking its response apart failed. See the cause.", fatal);
        }
    }
}
