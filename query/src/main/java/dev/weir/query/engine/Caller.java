package dev.weir.query.engine;

import dev.weir.query.content.CacheSettings;
import dev.weir.query.content.CacheStep;
import dev.weir.query.content.Counters;
import dev.weir.query.content.Dependencies;
import dev.weir.query.content.Entry;
import dev.weir.query.content.Loan;
import dev.weir.query.content.Lookup;
import dev.weir.query.content.Request;
import dev.weir.query.content.Resolved;
import dev.weir.query.content.Slot;
import dev.weir.query.content.Source;
import io.vavr.control.Option;
import java.time.Duration;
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
    final Enclosing enclosing;

    final long cameAt;

    /** What the attempts of one subscriber have in common. */
    private static final class Call {
        final Request request;
        final CacheSettings<Object, Object> options;
        final boolean wantsNextPage;
        final Loan loan;

        /** Whether the request has turned out to be {@linkplain Fetch.Standing#PRIVATE private}. */
        boolean goesAlone;

        /** Both are set by the first attempt. */
        int pages;

        @Nullable
        Object era;

        Call(Request request, CacheSettings<Object, Object> options, boolean wantsNextPage, Loan loan) {
            this.loan = loan;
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
            boolean wantsNextPage,
            Loan loan) {
        Slot key = engine.partitionOf(context, "get");
        Call call = new Call(request, options, wantsNextPage, loan);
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
        return call.options.forcesFetch() || enclosing.recency().forcedAt() > 0;
    }

    private void ask(CacheStep step) {
        Request request = call.request;
        if (enclosing.isOutside(partition)) {
            fail(Enclosing.outsideFailure(subject()), step);
            return;
        }
        boolean isFirstAttempt = call.era == null;
        if (isFirstAttempt) {
            call.era = enclosing.isEmpty() ? Mutation.eraOf(context, partition) : partition.era;
            call.pages = call.wantsNextPage ? partition.pagesOf(request, step) + 1 : 1;
        }
        if (call.era != partition.era || enclosing.isVoid()) {
            fetchApart(Fetch.Standing.VOID, step);
            return;
        }
        if (call.goesAlone) {
            fetchApart(Fetch.Standing.PRIVATE, step);
            return;
        }
        Lookup found =
                enclosing.recency().ifYoungEnough(partition.requests.lookUp(request, call.options.age(), step), step);
        boolean isGood = found != null && found.isGoodWithin(Duration.ZERO, step.now);
        Lookup hit =
                found != null && hasEnoughPages(found.entry()) && (isGood || mayServeStale(found, step)) ? found : null;
        if (isFirstAttempt) {
            Counters counters = request.source().counters();
            (hit != null ? counters.hits : counters.misses).increment();
        }
        if (hit == null) {
            Entry earlierPages = found != null && isGood ? found.entry() : null;
            Fetch running = enclosing.isEmpty() ? null : joinable(earlierPages);
            if (running != null && running.waitsForAny(enclosing)) {
                fail(
                        new IllegalStateException(subject()
                                + ": its fetch asks for this same request, directly or through others, and would wait"
                                + " for ever. Break the cycle, for example by keeping an id in place of the entity."),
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

    private void fetchApart(Fetch.Standing standing, CacheStep step) {
        Fetch apart = waitFor(() -> begin(null, step), step);
        apart.era = new Object();
        partition.fetches.demote(apart, standing, step);
        if (call.goesAlone) {
            partition.fetches.keepPrivate(enclosing, step);
            enclosing.inherit(call.request, null, step);
        }
    }

    private boolean hasEnoughPages(Entry entry) {
        Source.Paging paging = call.request.source().paging();
        return paging == null || entry.pages() >= call.pages || !paging.hasNext(entry.skeleton());
    }

    /** A call with an age of its own has said what it accepts. */
    private boolean mayServeStale(Lookup found, CacheStep step) {
        return call.options.age() == null
                && found.isGoodWithin(call.request.query().options.refreshWindow(), step.now);
    }

    private String subject() {
        return "query '" + call.request.query().name + "'";
    }

    private @Nullable Fetch joinable(@Nullable Entry earlierPages) {
        if (call.options.forcesFetch()) {
            return null;
        }
        Fetch running = partition.fetches.joinable(call.request.slot(), call.pages, earlierPages != null);
        return enclosing.recency().ifLateEnough(running);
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
        return partition.fetches.begin(call.request, this, call.options, pages, extended, step);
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
        enclosing.noteAnswer(call.request, answer, call.loan, outdated, step);
        answerFromOutside(answer, step);
    }

    /** Gives an answer in place of a failure. What is made from it is as expired as it is. */
    void answerStale(Resolved answer, CacheStep step) {
        enclosing.expire(step);
        partition.entities.lend(answer.shape, step);
        answer(Option.some(answer), false, step);
    }

    void answerFromOutside(Option<Resolved> answer, CacheStep step) {
        step.afterwards(() -> sink.success(answer));
    }

    void inherit(Dependencies sources, CacheStep step) {
        enclosing.inherit(call.request, sources, step);
    }

    void fail(Throwable failure, CacheStep step) {
        step.afterwards(() -> sink.error(failure));
    }

    void sendBack(CacheStep step) {
        step.afterwards(sink::success);
    }

    void sendBackAlone(CacheStep step) {
        call.goesAlone = true;
        sendBack(step);
    }
}
