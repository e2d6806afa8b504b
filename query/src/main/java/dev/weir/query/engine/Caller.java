package dev.weir.query.engine;

import dev.weir.query.content.CacheSettings;
import dev.weir.query.content.CacheStep;
import dev.weir.query.content.Counters;
import dev.weir.query.content.Dependencies;
import dev.weir.query.content.Entry;
import dev.weir.query.content.Lookup;
import dev.weir.query.content.Request;
import dev.weir.query.content.Resolved;
import dev.weir.query.content.Slot;
import dev.weir.query.content.Source;
import io.vavr.control.Option;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;
import reactor.core.publisher.MonoSink;
import reactor.util.context.ContextView;

/**
 * One attempt of a {@code get}. It ends with an answer or a failure, or the caller is sent back to ask again. The
 * cache's lock guards it.
 */
public final class Caller implements Waiter {
    private final Call call;
    private final MonoSink<Option<Resolved>> sink;
    private final ContextView context;
    private final Partition partition;

    /** The fetches of other requests that this call is part of. */
    final List<Fetch> enclosing;

    final long cameAt;

    /** What the attempts of one subscriber have in common. */
    private static final class Call {
        final Request request;
        final CacheSettings<Object, Object> options;
        final boolean wantsNextPage;

        /** Both are set by the first attempt. */
        int pages;

        @Nullable
        Object era;

        Call(Request request, CacheSettings<Object, Object> options, boolean wantsNextPage) {
            this.request = request;
            this.options = options;
            this.wantsNextPage = wantsNextPage;
        }
    }

    private Caller(
            Call call, MonoSink<Option<Resolved>> sink, ContextView context, Partition partition, CacheStep step) {
        this.call = call;
        this.context = context;
        this.sink = sink;
        this.partition = partition;
        this.enclosing = partition.engine.enclosing(context);
        this.cameAt = step.tick;
    }

    /** Gives what the answer is made from, or {@code None} for an empty response. Call it once for each subscriber. */
    public static Mono<Option<Resolved>> ask(
            Engine engine,
            Request request,
            CacheSettings<Object, Object> options,
            ContextView context,
            boolean wantsNextPage) {
        Slot key = engine.partitionOf(context, "get");
        Call call = new Call(request, options, wantsNextPage);
        return Mono.<Option<Resolved>>create(sink -> {
                    ContextView current = sink.contextView();
                    engine.run(
                            "get",
                            key,
                            (partition, step) -> new Caller(call, sink, current, partition, step).ask(step));
                })
                .repeat()
                .next();
    }

    @Override
    public ContextView context() {
        return context;
    }

    boolean isForced() {
        return call.options.forcesFetch();
    }

    private boolean isPartOfAPoll() {
        return enclosing.stream().anyMatch(outer -> outer.isPoll);
    }

    /** The age that this call allows, if it has one of its own. */
    private @Nullable Duration age() {
        return isPartOfAFetch() && isPartOfAPoll() ? Duration.ZERO : call.options.age();
    }

    boolean isPartOfAFetch() {
        return !enclosing.isEmpty();
    }

    private void ask(CacheStep step) {
        Request request = call.request;
        if (enclosing.stream().anyMatch(outer -> outer.partition != partition)) {
            refuse(
                    "a fetch in another partition asked for it, and would not hear of its changes."
                            + " Get the two requests apart, and combine their answers.",
                    step);
            return;
        }
        boolean isFirstAttempt = call.era == null;
        if (isFirstAttempt) {
            call.era = isPartOfAFetch() ? partition.era : Mutation.eraOf(context, partition);
            call.pages = call.wantsNextPage ? partition.pagesOf(request, step) + 1 : 1;
        }
        if (call.era != partition.era || enclosing.stream().anyMatch(fetch -> fetch.standing == Fetch.Standing.VOID)) {
            // It serves somebody from before the cache was cleared.
            Fetch apart = waitFor(() -> begin(null, step), step);
            apart.era = new Object();
            partition.fetches.demote(apart, Fetch.Standing.VOID, step);
            return;
        }
        Lookup found = partition.requests.lookUp(request, age(), step);
        boolean isGood = found != null && found.isGoodWithin(Duration.ZERO, step.now);
        Lookup hit =
                found != null && hasEnoughPages(found.entry()) && (isGood || mayServeStale(found, step)) ? found : null;
        if (isFirstAttempt) {
            Counters counters = request.source().counters();
            (hit != null ? counters.hits : counters.misses).increment();
        }
        if (hit == null) {
            Entry earlierPages = found != null && isGood ? found.entry() : null;
            Fetch running = isPartOfAFetch() ? joinable(earlierPages) : null;
            if (running != null && running.waitsForAny(enclosing)) {
                refuse(
                        "its fetch asks for this same request, directly or through others, and would wait for ever."
                                + " Break the cycle, for example by keeping an id in place of the entity.",
                        step);
            } else {
                waitFor(() -> joinOrBegin(earlierPages, step), step);
            }
            return;
        }
        if (isGood) {
            partition.watches.forgetFailure(request.slot());
        } else {
            joinOrBegin(null, step).inBackground = true;
        }
        partition.entities.lend(hit.resolved().shape, step);
        answer(Option.some(hit.resolved()), false, step);
    }

    private boolean hasEnoughPages(Entry entry) {
        Source.Paging paging = call.request.source().paging();
        return paging == null || entry.pages() >= call.pages || !paging.hasNext(entry.skeleton());
    }

    /** A call with an age of its own has said what it accepts. */
    private boolean mayServeStale(Lookup found, CacheStep step) {
        return age() == null && found.isGoodWithin(call.request.query().options.refreshWindow(), step.now);
    }

    private void refuse(String reason, CacheStep step) {
        fail(new IllegalStateException("query '" + call.request.query().name + "': " + reason), step);
    }

    private @Nullable Fetch joinable(@Nullable Entry earlierPages) {
        return isForced() ? null : partition.fetches.joinable(call.request.slot(), call.pages, earlierPages != null);
    }

    /** {@code earlierPages} are fresh, so that only the next is needed. */
    private Fetch joinOrBegin(@Nullable Entry earlierPages, CacheStep step) {
        Slot slot = call.request.slot();
        Fetch running = joinable(earlierPages);
        if (running != null) {
            return running;
        }
        boolean extend =
                earlierPages != null && earlierPages.pages() + 1 == call.pages && !partition.fetches.isLoading(slot);
        return begin(extend ? earlierPages : null, step);
    }

    private Fetch begin(@Nullable Entry extended, CacheStep step) {
        int pages = Math.max(call.pages, partition.pagesOf(call.request, step));
        Fetch fetch = partition.fetches.begin(call.request, this, call.options, pages, extended, step);
        fetch.isPoll = isPartOfAPoll();
        fetch.isEcho = enclosing.stream().anyMatch(outer -> outer.isEcho);
        return fetch;
    }

    private Fetch waitFor(Supplier<Fetch> find, CacheStep step) {
        // Ahead of the fetch's start, so that a caller who has left already does not cause one.
        AtomicReference<Fetch> joined = new AtomicReference<>();
        step.afterwards(() -> sink.onCancel(() -> leave(Objects.requireNonNull(joined.get()))));
        Fetch fetch = find.get();
        joined.set(fetch);
        fetch.callers.add(this);
        if (fetch.inBackground && fetch.callers.size() == 1) {
            fetch.sponsor = this;
        }
        return fetch;
    }

    private void leave(Fetch fetch) {
        partition.engine.resume(partition, step -> partition.fetches.onLeft(fetch, this, step));
    }

    /** Gives the answer, and makes the fetches that this call is part of depend on it. */
    void answer(Option<Resolved> answer, boolean outdated, CacheStep step) {
        Slot entity = call.request.entity();
        for (Fetch outer : enclosing) {
            outer.reads.addRequest(call.request, step.tick);
            outer.readOutdated |= outdated;
            if (answer.isDefined()) {
                partition.requests.noteRead(outer.reads, call.request, answer.get(), step);
            } else if (entity != null) {
                partition.requests.noteAbsence(outer.reads, entity, step);
            }
        }
        answerFromOutside(answer, step);
    }

    /** Gives an answer in place of a failure. What is made from it is as expired as it is. */
    void answerStale(Resolved answer, CacheStep step) {
        enclosing.forEach(outer -> outer.reads.expireAt(step.now));
        partition.entities.lend(answer.shape, step);
        answer(Option.some(answer), false, step);
    }

    void answerFromOutside(Option<Resolved> answer, CacheStep step) {
        step.afterwards(() -> sink.success(answer));
    }

    /** Hands on the sources of a fetch that stored nothing. */
    void inherit(Dependencies sources, CacheStep step) {
        for (Fetch outer : enclosing) {
            outer.reads.addRequest(call.request, step.tick);
            outer.reads.addAll(sources, step.tick);
        }
    }

    void fail(Throwable failure, CacheStep step) {
        step.afterwards(() -> sink.error(failure));
    }

    void sendBack(CacheStep step) {
        step.afterwards(sink::success);
    }
}
