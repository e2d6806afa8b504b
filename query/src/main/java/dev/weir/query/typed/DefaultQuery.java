package dev.weir.query.typed;

import dev.weir.query.CacheOptions;
import dev.weir.query.Query;
import dev.weir.query.QueryState;
import dev.weir.query.content.CacheSettings;
import dev.weir.query.content.CacheSettings.Level;
import dev.weir.query.content.Request;
import dev.weir.query.content.Resolved;
import dev.weir.query.content.Response;
import dev.weir.query.content.Slot;
import dev.weir.query.content.Source;
import dev.weir.query.engine.Caller;
import dev.weir.query.engine.Streams;
import dev.weir.query.engine.Watch;
import dev.weir.selectors.support.Erased;
import dev.weir.selectors.support.Require;
import io.vavr.control.Option;
import java.util.List;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** A query: the typed face of a {@link Source}. */
class DefaultQuery<P, R> implements Query<P, R> {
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
        Mono<Option<Resolved>> answer = Mono.deferContextual(context -> isCached(parameter, callers)
                ? Caller.ask(scope.engine(), Request.of(source, slot), callers, context, wantsNextPage)
                : bypassed(slot));
        return scope.bind(answer.mapNotNull(resolved -> responseOf(resolved).getOrNull()));
    }

    private boolean isCached(P parameter, CacheSettings<Object, Object> callers) {
        return callers.orElse(source.region().options).allows(parameter);
    }

    /** It still goes through both steps, so that it has the shape of any other response. */
    private Mono<Option<Resolved>> bypassed(Slot request) {
        return source.fetch()
                .apply(new Source.Plan(request.key, 1, null, null))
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
        return scope.bind(Flux.defer(() -> isCached(parameter, callers)
                ? Erased.<Flux<QueryState<R>>>cast(Streams.ofRequest(scope.engine(), Request.of(source, slot), callers))
                : watchBypassed(slot)));
    }

    private Flux<QueryState<R>> watchBypassed(Slot request) {
        return bypassed(request)
                .<QueryState<R>>mapNotNull(resolved ->
                        responseOf(resolved).map(QueryState.Data::new).getOrNull())
                .switchIfEmpty(Mono.error(() -> Watch.emptyResponse(source.region())))
                .onErrorResume(failure -> Mono.just(new QueryState.Failure<>(failure, Option.none())))
                .flux()
                .startWith(Mono.just(new QueryState.Loading<>(Option.none())));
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
