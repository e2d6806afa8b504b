package dev.weir.query.engine;

import dev.weir.query.content.CacheRegion;
import dev.weir.query.content.CacheSettings;
import dev.weir.query.content.CacheStep;
import dev.weir.query.content.EntityLedger;
import dev.weir.query.content.RequestLedger;
import dev.weir.query.content.Slot;
import dev.weir.query.content.Source;
import dev.weir.query.content.Source.Resolved;
import io.vavr.control.Option;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.BaseSubscriber;
import reactor.core.publisher.MonoSink;
import reactor.util.context.Context;
import reactor.util.context.ContextView;

/**
 * The fetches under way. A request has at most one <i>current</i> fetch, which new callers join and whose response is
 * stored. An invalidated one lives on only for the callers that it has. The cache's lock guards all this.
 */
final class Fetches {
    /** In the order in which they started. */
    private final Map<Slot, Fetch> current = new LinkedHashMap<>();

    private final Set<Fetch> all = new HashSet<>();
    private final Engine engine;

    Fetches(Engine engine) {
        this.engine = engine;
    }

    long oldestStart() {
        return current.isEmpty() ? Long.MAX_VALUE : current.values().iterator().next().startedAt;
    }

    boolean isUnderWay(Slot request) {
        return current.containsKey(request);
    }

    /** Returns the request's current fetch, which is started after the step if it is new. */
    Fetch ensure(
            Source source, Slot request, CacheSettings<Object, Object> callers, ContextView context, CacheStep step) {
        return current.computeIfAbsent(request, idle -> {
            Fetch fetch = new Fetch(source, request, callers.orElse(request.region.options), engine.tick());
            all.add(fetch);
            step.afterwards(() -> start(fetch, context));
            return fetch;
        });
    }

    private void start(Fetch fetch, ContextView context) {
        if (fetch.subscription.isDisposed()) {
            return;
        }
        BaseSubscriber<Optional<Response>> subscriber = new BaseSubscriber<>() {
            @Override
            public Context currentContext() {
                return Context.of(context);
            }

            @Override
            protected void hookOnNext(Optional<Response> response) {
                engine.runIfOpen(step -> land(fetch, response.orElse(null), step));
            }

            @Override
            protected void hookOnError(Throwable failure) {
                engine.runIfOpen(step -> fail(fetch, failure, step));
            }
        };
        fetch.subscription.update(subscriber);
        try {
            fetch.source
                    .fetch()
                    .apply(fetch.request.key)
                    .map(fetched -> checked(fetch, fetched))
                    .singleOptional()
                    .subscribe(subscriber);
        } catch (Throwable fatal) {
            engine.runIfOpen(step -> fail(fetch, fatal, step));
        }
    }

    /** Reactor would throw such an error at whoever brought the response, and the callers would wait for ever. */
    private static Response checked(Fetch fetch, Object fetched) {
        try {
            return Response.of(fetch.source, fetch.options, fetched);
        } catch (LinkageError | VirtualMachineError fatal) {
            throw new IllegalStateException(
                    "query '" + fetch.request.region.name + "': taking its response apart failed. See the cause.",
                    fatal);
        }
    }

    private void land(Fetch fetch, @Nullable Response response, CacheStep step) {
        Option<Resolved> answer =
                Option.of(response).map(whole -> whole.normalized().asFetched());
        if (response != null && current.get(fetch.request) == fetch) {
            RequestLedger.Entry entry = engine.requests.write(
                    fetch.source,
                    fetch.request,
                    response.normalized(),
                    response.weight(),
                    fetch.options,
                    fetch.startedAt,
                    true,
                    step);
            sendBackLatecomers(fetch, entry, step);
            answer = Option.of(
                    engine.requests.resolve(entry, response.normalized().entities()));
        }
        Option<Resolved> outcome = answer;
        end(fetch, response != null ? null : emptyResponse(fetch.request), caller -> caller.success(outcome), step);
    }

    /** A caller who joined after an entity was removed must not get it from a fetch that began before. */
    private void sendBackLatecomers(Fetch fetch, RequestLedger.Entry entry, CacheStep step) {
        long firstRemoval = entry.slots().stream()
                .mapToLong(engine.entities::goneAt)
                .filter(tick -> tick > fetch.startedAt)
                .min()
                .orElse(Long.MAX_VALUE);
        for (MonoSink<Option<Resolved>> caller : List.copyOf(fetch.callers.keySet())) {
            if (fetch.callers.getOrDefault(caller, 0L) > firstRemoval) {
                fetch.callers.remove(caller);
                step.afterwards(caller::success);
            }
        }
    }

    /** Tells whether the entity that a lookup by id is after has come from elsewhere since the fetch began. */
    private boolean isOvertaken(Fetch fetch) {
        CacheRegion type = fetch.source.type();
        EntityLedger.Stored stored = type == null ? null : engine.entities.stored(new Slot(type, fetch.request.key));
        return stored != null && stored.knownAt() > fetch.startedAt;
    }

    static NoSuchElementException emptyResponse(Slot request) {
        return new NoSuchElementException("query '" + request.region.name
                + "': there is no value for this parameter. A watch shows that as a failure, and get completes empty.");
    }

    private void fail(Fetch fetch, Throwable failure, CacheStep step) {
        end(fetch, failure, caller -> caller.error(failure), step);
    }

    private void end(
            Fetch fetch, @Nullable Throwable failure, Consumer<MonoSink<Option<Resolved>>> answer, CacheStep step) {
        Watches.Watch watch = engine.watches.of(fetch.request);
        if (retire(fetch) && watch != null) {
            watch.failure = isOvertaken(fetch) ? null : failure;
            engine.touch(fetch.request);
        }
        all.remove(fetch);
        fetch.callers.keySet().forEach(caller -> step.afterwards(() -> answer.accept(caller)));
        fetch.callers.clear();
    }

    /** Stops the fetch from being its request's current one, and tells whether it was. */
    private boolean retire(Fetch fetch) {
        boolean was = current.remove(fetch.request, fetch);
        if (was && current.isEmpty()) {
            engine.entities.forgetTombstones();
        }
        return was;
    }

    /** Makes sure that what is under way for the request is not stored, and that its watch tries again. */
    void supersede(Slot request, CacheStep step) {
        Fetch fetch = current.get(request);
        if (fetch != null) {
            retire(fetch);
            cancelIfUnwanted(fetch, step);
        }
        engine.forgetFailure(request);
        engine.touch(request);
    }

    void supersedeAll(CacheRegion query, CacheStep step) {
        Stream.concat(current.keySet().stream(), engine.watches.all().stream().map(watch -> watch.request))
                .filter(request -> request.region == query)
                .toList()
                .forEach(request -> supersede(request, step));
    }

    void cancelIfUnwanted(Slot request, CacheStep step) {
        Fetch fetch = current.get(request);
        if (fetch != null) {
            cancelIfUnwanted(fetch, step);
        }
    }

    void cancelIfUnwanted(Fetch fetch, CacheStep step) {
        boolean watched = current.get(fetch.request) == fetch && engine.watches.of(fetch.request) != null;
        if (fetch.callers.isEmpty() && !watched && all.remove(fetch)) {
            retire(fetch);
            step.afterwards(fetch.subscription::dispose);
        }
    }

    void abortAll(CacheStep step) {
        for (Fetch fetch : List.copyOf(all)) {
            step.afterwards(fetch.subscription::dispose);
            retire(fetch);
            fail(fetch, Engine.closedFailure("get"), step);
        }
    }
}
