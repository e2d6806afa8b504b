package dev.weir.query.engine;

import static dev.weir.selectors.Selectors.createSelector;
import static dev.weir.selectors.Selectors.selectEntities;

import dev.weir.query.CacheOptions;
import dev.weir.query.Query;
import dev.weir.query.QueryState;
import dev.weir.query.content.Options;
import dev.weir.query.content.Slot;
import dev.weir.query.content.Source;
import dev.weir.query.content.Source.Resolved;
import dev.weir.query.content.Step;
import dev.weir.selectors.EntitySelector;
import dev.weir.selectors.Selector;
import dev.weir.selectors.support.Erased;
import dev.weir.selectors.support.Require;
import io.vavr.control.Option;
import io.vavr.control.Try;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import reactor.core.CoreSubscriber;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.MonoSink;
import reactor.core.publisher.Operators;

/** A query: the typed face of a {@link Source}. */
final class DefaultQuery<P, R> implements Query<P, R> {
    private static final EntitySelector<Content, Slot, Content.View> VIEWS = selectEntities(Content::views);

    private final Engine engine;
    private final Source source;

    DefaultQuery(Engine engine, Source source) {
        this.engine = engine;
        this.source = source;
    }

    private Slot slotOf(P parameter) {
        return new Slot(source.shelf(), Require.notNull(parameter, toString(), "the parameter"));
    }

    private Option<R> responseOf(Option<Resolved> resolved) {
        return Erased.cast(resolved.flatMap(source.denormalize()));
    }

    @Override
    public Mono<R> get(P parameter, CacheOptions<? super P, ? super R> options) {
        Slot request = slotOf(parameter);
        Options<Object, Object> callers = Options.of(options, "get");
        return Mono.defer(() -> callers.orElse(source.shelf().options).allows(parameter)
                        ? cached(request, callers).repeat().next()
                        : bypassed(request))
                .flatMap(resolved -> Mono.justOrEmpty(responseOf(resolved).getOrNull()));
    }

    /** It still goes through both steps, so that it has the shape of any other response. */
    private Mono<Option<Resolved>> bypassed(Slot request) {
        return source.fetch()
                .apply(request.key)
                .map(fetched -> Option.some(source.normalize().apply(fetched).asFetched()));
    }

    /** Empty if the caller has to ask again. */
    private Mono<Option<Resolved>> cached(Slot request, Options<Object, Object> callers) {
        return Mono.create(caller -> engine.run("get", step -> {
            Resolved hit = engine.requests.lookUp(source, request, callers, step);
            if (hit != null) {
                engine.forgetFailure(request);
                step.afterwards(() -> caller.success(Option.some(hit)));
                return;
            }
            // Ahead of the fetch's start, so that a caller who has left already does not cause one.
            AtomicReference<Fetch> joined = new AtomicReference<>();
            step.afterwards(() -> caller.onCancel(() -> leave(Objects.requireNonNull(joined.get()), caller)));
            Fetch fetch = engine.fetches.ensure(source, request, callers, caller.contextView(), step);
            joined.set(fetch);
            fetch.callers.put(caller, engine.tick());
            engine.touch(request);
        }));
    }

    private void leave(Fetch fetch, MonoSink<Option<Resolved>> caller) {
        engine.runIfOpen(step -> {
            fetch.callers.remove(caller);
            engine.fetches.cancelIfUnwanted(fetch, step);
        });
    }

    @Override
    public Option<R> peek(P parameter) {
        Slot request = slotOf(parameter);
        AtomicReference<@Nullable Resolved> hit = new AtomicReference<>();
        if (source.shelf().options.allows(parameter)) {
            engine.run("peek", step -> hit.set(engine.requests.lookUp(source, request, Options.NONE, step)));
        }
        return responseOf(Option.of(hit.get()));
    }

    @Override
    public Flux<QueryState<R>> watch(P parameter) {
        Slot request = slotOf(parameter);
        return Flux.defer(
                () -> source.shelf().options.allows(parameter) ? new Watching(request) : watchBypassed(request));
    }

    private Flux<QueryState<R>> watchBypassed(Slot request) {
        return bypassed(request)
                .defaultIfEmpty(Option.none())
                .map(data -> stateOf(request, false, Option.none(), responseOf(data)))
                .onErrorResume(failure -> Mono.just(new QueryState.Failure<>(failure, Option.none())))
                .flux()
                .startWith(Mono.just(new QueryState.Loading<>(Option.none())));
    }

    private QueryState<R> stateOf(Slot request, boolean loading, Option<Throwable> failure, Option<R> data) {
        if (loading) {
            return new QueryState.Loading<>(data);
        }
        if (failure.isEmpty() && data.isDefined()) {
            return new QueryState.Data<>(data.get());
        }
        return new QueryState.Failure<>(failure.getOrElse(() -> Fetches.emptyResponse(request)), data);
    }

    /** The response is put together again only when its data changes, so it stays one instance while it is refreshed. */
    private Selector<Content, QueryState<R>> stateSelector(Slot request) {
        Selector<Content, Content.View> view = VIEWS.byId(request).andThen(Option::get);
        Selector<Content, Try<Option<R>>> response =
                view.andThen(Content.View::data).andThen(data -> Try.of(() -> responseOf(data)));
        return createSelector(
                view,
                response,
                (seen, made) -> made.isSuccess()
                        ? stateOf(request, seen.loading(), seen.failure(), made.get())
                        : stateOf(
                                request,
                                seen.loading(),
                                seen.failure().orElse(Option.some(made.getCause())),
                                Option.none()));
    }

    /** Subscribes to the store between registering the watch and starting its fetch, so that loading always comes first. */
    private final class Watching extends Flux<QueryState<R>> {
        private final Slot request;

        Watching(Slot request) {
            this.request = request;
        }

        @Override
        public void subscribe(CoreSubscriber<? super QueryState<R>> subscriber) {
            Step step = engine.prepare(first -> {
                Watches.Watch watch = engine.watches.subscribe(source, request);
                watch.failure = null;
                watch.context = subscriber.currentContext();
                if (engine.requests.lookUp(source, request, Options.NONE, first) == null) {
                    engine.fetches.ensure(source, request, Options.NONE, subscriber.currentContext(), first);
                }
                engine.touch(request);
            });
            if (step == null) {
                Operators.error(subscriber, Engine.closedFailure("watch"));
                return;
            }
            try {
                engine.store
                        .select(stateSelector(request))
                        .doFinally(signal -> unsubscribe())
                        .subscribe(subscriber);
            } finally {
                step.finish();
            }
        }

        private void unsubscribe() {
            engine.runIfOpen(step -> {
                engine.watches.unsubscribe(Objects.requireNonNull(engine.watches.of(request)), step);
                engine.fetches.cancelIfUnwanted(request, step);
            });
        }
    }

    @Override
    public void put(P parameter, R response) {
        Slot request = slotOf(parameter);
        Options<Object, Object> options = source.shelf().options;
        Response checked = Response.of(source, options, Require.notNull(response, toString(), "the response"));
        if (options.allows(parameter)) {
            engine.run("put", step -> {
                engine.fetches.supersede(request, step);
                engine.requests.write(
                        source, request, checked.normalized(), checked.weight(), options, engine.tick(), false, step);
            });
        }
    }

    @Override
    public void invalidate(P parameter) {
        Slot request = slotOf(parameter);
        engine.run("invalidate", step -> {
            engine.fetches.supersede(request, step);
            engine.requests.invalidate(source, request, engine.tick(), step);
        });
    }

    @Override
    public void invalidateAll() {
        engine.run("invalidateAll", this::invalidateAll);
    }

    void invalidateAll(Step step) {
        engine.fetches.supersedeAll(source.shelf(), step);
        engine.requests.invalidateAll(source.shelf(), engine.tick(), step);
    }

    @Override
    public String toString() {
        return "query '" + source.shelf().name + "'";
    }
}
