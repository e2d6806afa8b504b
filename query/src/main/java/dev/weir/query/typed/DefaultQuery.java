package dev.weir.query.typed;

import dev.weir.query.CacheOptions;
import dev.weir.query.Query;
import dev.weir.query.QueryState;
import dev.weir.query.content.CacheSettings;
import dev.weir.query.content.CacheSettings.Level;
import dev.weir.query.content.Loan;
import dev.weir.query.content.Request;
import dev.weir.query.content.Resolved;
import dev.weir.query.content.Response;
import dev.weir.query.content.Slot;
import dev.weir.query.content.Source;
import dev.weir.query.engine.Caller;
import dev.weir.query.engine.Enclosing;
import dev.weir.query.engine.Streams;
import dev.weir.query.engine.Watch;
import dev.weir.selectors.support.Erased;
import dev.weir.selectors.support.Require;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.List;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.util.context.ContextView;

/** A query: the typed face of a {@link Source}. */
class DefaultQuery<P, R> implements Query<P, R> {
    private static final int MAX_AT_ONCE = 256;

    final Scope scope;
    final Source source;

    private final String description;

    DefaultQuery(Scope scope, Source source) {
        this.scope = scope;
        this.source = source;
        this.description = "query '" + source.region().name + "'";
    }

    private Slot slotOf(P parameter) {
        return new Slot(source.region(), Require.notNull(parameter, description, "the parameter"));
    }

    private Option<R> responseOf(Option<Resolved> resolved) {
        return Erased.cast(resolved.flatMap(source::render));
    }

    @Override
    public Mono<R> get(P parameter, CacheOptions<? super P, ? super R> options) {
        return ask(parameter, CacheSettings.of(options, "get", Level.GET), false);
    }

    final Mono<R> ask(P parameter, CacheSettings<Object, Object> callers, boolean wantsNextPage) {
        Slot slot = slotOf(parameter);
        return scope.bind(Mono.deferContextual(context -> {
            Loan loan = loanFor(context);
            return answer(slot, callers, wantsNextPage, loan, context)
                    .mapNotNull(resolved -> Erased.<R>cast(
                            resolved.flatMap(source.newRenderer().apply(loan)).getOrNull()));
        }));
    }

    @Override
    public Mono<Seq<R>> getAll(Iterable<? extends P> parameters) {
        List<Slot> slots = Vector.<P>ofAll(Require.notNull(parameters, description, "the list of parameters"))
                .map(this::slotOf)
                .asJava();
        int atOnce = Math.max(MAX_AT_ONCE, source.region().options.batching().maxIds());
        return scope.bind(Mono.deferContextual(context -> {
            // Any other response may have been computed from its entities.
            Loan loan = source.type() != null ? loanFor(context) : Loan.OPEN;
            return Flux.fromIterable(slots)
                    .flatMapSequential(slot -> answer(slot, CacheSettings.NONE, false, loan, context), atOnce)
                    .<R>mapNotNull(resolved -> responseOf(resolved).getOrNull())
                    .collect(Vector.collector())
                    .map(responses -> SealedSeq.of(responses, loan));
        }));
    }

    private Loan loanFor(ContextView context) {
        return scope.engine().enclosing(context).isEmpty() ? Loan.OPEN : new Loan();
    }

    private Mono<Option<Resolved>> answer(
            Slot slot, CacheSettings<Object, Object> callers, boolean wantsNextPage, Loan loan, ContextView context) {
        return isCached(Erased.cast(slot.key), callers)
                ? Caller.ask(scope.engine(), Request.of(source, slot), callers, context, wantsNextPage, loan)
                : bypassed(slot);
    }

    private boolean isCached(P parameter, CacheSettings<Object, Object> callers) {
        return callers.orElse(source.region().options).allows(parameter);
    }

    /** It still goes through both steps, so that it has the shape of any other response. */
    private Mono<Option<Resolved>> bypassed(Slot request) {
        // A step of its own, so that nothing is fetched if it cancels the fetch that asks.
        return Mono.<Source.Plan>create(sink -> {
                    Enclosing enclosing = scope.engine().enclosing(sink.contextView());
                    if (!enclosing.isEmpty()) {
                        enclosing.noteBypass(Request.of(source, request));
                    }
                    sink.success(new Source.Plan(request.key, 1, null, null));
                })
                .flatMap(source.fetch())
                .map(fetched -> Option.some(source.normalize().apply(fetched).asFetched()));
    }

    @Override
    public Option<R> peek(P parameter) {
        Request request = Request.of(source, slotOf(parameter));
        return isCached(parameter, CacheSettings.NONE)
                ? responseOf(scope.read("peek", (partition, step) -> partition.peek(request, step)))
                : Option.none();
    }

    @Override
    public Flux<QueryState<R>> watch(P parameter) {
        return watchWith(parameter, CacheSettings.NONE);
    }

    @Override
    public Flux<QueryState<R>> watchWith(P parameter, CacheOptions<? super P, ? super R> options) {
        Slot slot = slotOf(parameter);
        CacheSettings<Object, Object> callers = CacheSettings.of(options, "watchWith", Level.WATCH);
        return scope.bind(Flux.defer(() -> {
            return isCached(parameter, callers)
                    ? Erased.<Flux<QueryState<R>>>cast(Streams.ofRequest(
                            scope.engine(),
                            Request.of(source, slot),
                            callers,
                            Erased.cast(stateOf(ask(parameter, callers, false)))))
                    : stateOf(bypassed(slot)
                                    .mapNotNull(resolved -> responseOf(resolved).getOrNull()))
                            .flux()
                            .startWith(Mono.just(new QueryState.Loading<>(Option.none())));
        }));
    }

    private Mono<QueryState<R>> stateOf(Mono<R> answer) {
        return answer.<QueryState<R>>map(QueryState.Data::new)
                .switchIfEmpty(Mono.error(() -> Watch.emptyResponse(source.region())))
                .onErrorResume(failure -> Mono.just(new QueryState.Failure<>(failure, Option.none())));
    }

    @Override
    public void put(P parameter, R response) {
        Request request = Request.of(source, slotOf(parameter));
        Response checked =
                source.check(Require.notNull(response, description, "the response"), source.region().options);
        if (isCached(parameter, CacheSettings.NONE)) {
            scope.run("put", (partition, step) -> partition.put(request, checked, step));
        }
    }

    @Override
    public void invalidate(P parameter) {
        Request request = new Request(source, slotOf(parameter), List.of());
        scope.runEverywhere("invalidate", (partition, step) -> partition.invalidate(request, step));
    }

    @Override
    public void invalidateAll() {
        scope.runEverywhere("invalidateAll", (partition, step) -> partition.invalidateAll(source.region(), step));
    }

    @Override
    public Query<P, R> in(Object partition) {
        return new DefaultQuery<>(scope.in(partition), source);
    }

    @Override
    public String toString() {
        return description;
    }
}
