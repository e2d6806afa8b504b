package dev.weir.query.engine;

import static dev.weir.selectors.Selectors.createSelector;
import static dev.weir.selectors.Selectors.selectEntities;

import dev.weir.query.QueryState;
import dev.weir.query.content.CacheSettings;
import dev.weir.query.content.CacheStep;
import dev.weir.query.content.Slot;
import dev.weir.query.content.Source;
import dev.weir.query.content.Source.Resolved;
import dev.weir.selectors.EntitySelector;
import dev.weir.selectors.Selector;
import io.vavr.control.Option;
import io.vavr.control.Try;
import java.util.Objects;
import java.util.function.Function;
import reactor.core.CoreSubscriber;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Operators;

/**
 * The stream of one request's states. It subscribes to the store before it starts a fetch, so that loading always comes
 * first.
 */
final class RequestStream<R> extends Flux<QueryState<R>> {
    private static final EntitySelector<Content, Slot, Content.View> VIEWS = selectEntities(Content::views);

    private final Engine engine;
    private final Source source;
    private final Slot request;
    private final Function<Option<Resolved>, Option<R>> responseOf;

    RequestStream(Engine engine, Source source, Slot request, Function<Option<Resolved>, Option<R>> responseOf) {
        this.engine = engine;
        this.source = source;
        this.request = request;
        this.responseOf = responseOf;
    }

    /** The states of a request that bypasses the cache. */
    static <R> Flux<QueryState<R>> once(Slot request, Mono<Option<R>> response) {
        return response.defaultIfEmpty(Option.none())
                .map(data -> stateOf(request, false, Option.none(), data))
                .onErrorResume(failure -> Mono.just(new QueryState.Failure<>(failure, Option.none())))
                .flux()
                .startWith(Mono.just(new QueryState.Loading<>(Option.none())));
    }

    @Override
    public void subscribe(CoreSubscriber<? super QueryState<R>> subscriber) {
        CacheStep step = engine.prepare(first -> {
            Watches.Watch watch = engine.watches.subscribe(source, request);
            watch.failure = null;
            watch.context = subscriber.currentContext();
            if (engine.requests.lookUp(source, request, CacheSettings.NONE, first) == null) {
                engine.fetches.ensure(source, request, CacheSettings.NONE, subscriber.currentContext(), first);
            }
            engine.touch(request);
        });
        if (step == null) {
            Operators.error(subscriber, Engine.closedFailure("watch"));
            return;
        }
        try {
            engine.store
                    .select(stateSelector())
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

    private static <R> QueryState<R> stateOf(Slot request, boolean loading, Option<Throwable> failure, Option<R> data) {
        if (loading) {
            return new QueryState.Loading<>(data);
        }
        if (failure.isEmpty() && data.isDefined()) {
            return new QueryState.Data<>(data.get());
        }
        return new QueryState.Failure<>(failure.getOrElse(() -> Fetches.emptyResponse(request)), data);
    }

    /**
     * The response is put together again only when its data changes, so it stays one instance while it is refreshed.
     */
    private Selector<Content, QueryState<R>> stateSelector() {
        Selector<Content, Content.View> view = VIEWS.byId(request).andThen(Option::get);
        Selector<Content, Try<Option<R>>> response =
                view.andThen(Content.View::data).andThen(data -> Try.of(() -> responseOf.apply(data)));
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
}
