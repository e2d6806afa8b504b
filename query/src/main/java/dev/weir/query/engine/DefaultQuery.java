package dev.weir.query.engine;

import dev.weir.query.CacheOptions;
import dev.weir.query.Query;
import dev.weir.query.QueryState;
import dev.weir.query.content.CacheSettings;
import dev.weir.query.content.CacheStep;
import dev.weir.query.content.Slot;
import dev.weir.query.content.Source;
import dev.weir.query.content.Source.Resolved;
import dev.weir.selectors.support.Erased;
import dev.weir.selectors.support.Require;
import io.vavr.control.Option;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.MonoSink;

/** A query: the typed face of a {@link Source}. */
final class DefaultQuery<P, R> implements Query<P, R> {
    private final Engine engine;
    private final Source source;

    DefaultQuery(Engine engine, Source source) {
        this.engine = engine;
        this.source = source;
    }

    private Slot slotOf(P parameter) {
        return new Slot(source.region(), Require.notNull(parameter, toString(), "the parameter"));
    }

    private Option<R> responseOf(Option<Resolved> resolved) {
        return Erased.cast(resolved.flatMap(source.denormalize()));
    }

    @Override
    public Mono<R> get(P parameter, CacheOptions<? super P, ? super R> options) {
        Slot request = slotOf(parameter);
        CacheSettings<Object, Object> callers = CacheSettings.of(options, "get");
        return Mono.defer(() -> callers.orElse(source.region().options).allows(parameter)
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
    private Mono<Option<Resolved>> cached(Slot request, CacheSettings<Object, Object> callers) {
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
        if (source.region().options.allows(parameter)) {
            engine.run("peek", step -> hit.set(engine.requests.lookUp(source, request, CacheSettings.NONE, step)));
        }
        return responseOf(Option.of(hit.get()));
    }

    @Override
    public Flux<QueryState<R>> watch(P parameter) {
        Slot request = slotOf(parameter);
        return Flux.defer(() -> source.region().options.allows(parameter)
                ? new RequestStream<>(engine, source, request, this::responseOf)
                : RequestStream.once(request, bypassed(request).map(this::responseOf)));
    }

    @Override
    public void put(P parameter, R response) {
        Slot request = slotOf(parameter);
        CacheSettings<Object, Object> options = source.region().options;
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

    void invalidateAll(CacheStep step) {
        engine.fetches.supersedeAll(source.region(), step);
        engine.requests.invalidateAll(source.region(), engine.tick(), step);
    }

    @Override
    public String toString() {
        return "query '" + source.region().name + "'";
    }
}
