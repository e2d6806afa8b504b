package dev.weir.query.engine;

import dev.weir.query.QueryState;
import dev.weir.query.content.CacheSettings;
import dev.weir.query.content.CacheStep;
import dev.weir.query.content.Region;
import dev.weir.query.content.Request;
import dev.weir.query.content.Slot;
import dev.weir.selectors.Entities;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import reactor.core.CoreSubscriber;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Operators;
import reactor.util.context.Context;
import reactor.util.context.ContextView;

/** The streams of a cache. Each has met its subscriber before a fetch starts, so that loading always comes first. */
public final class Streams {
    /** In a subscriber's context: it hears of a clearing, before the next fetch starts, even if it had no data. */
    public static final ContextView HEARS_EVERY_CLEARING = Context.of(Streams.class, true);

    private Streams() {}

    /**
     * The states of one request, for one subscriber. If that is dismissed, it goes on with a private watch of its own,
     * or if it is part of a fetch, ends with {@code once}.
     */
    public static Flux<QueryState<Object>> ofRequest(
            Engine engine, Request request, CacheSettings<Object, Object> options, Mono<QueryState<Object>> once) {
        Duration pollPause = options.orElse(request.query().options).pollPause();
        AtomicReference<Watcher> only = new AtomicReference<>();
        Flux<QueryState<Object>> shared = new Flux<>() {
            @Override
            public void subscribe(CoreSubscriber<? super QueryState<Object>> subscriber) {
                ContextView context = subscriber.currentContext();
                BiPredicate<View, View> same = context.hasKey(Streams.class) ? (a, b) -> false : View::looksLike;
                Outlet<View, QueryState<Object>> outlet = new Outlet<>(subscriber, same, view -> view.toState(request));
                Watcher watcher = new Watcher(outlet, context, engine.enclosing(context), pollPause);
                only.set(watcher);
                open(engine, "watch", subscriber, outlet, (partition, step) -> {
                    long cameAt = step.tick;
                    partition.watches.subscribe(request, watcher, options, step);
                    return last -> partition.watches.unsubscribe(request.slot(), cameAt, last);
                });
            }
        };
        return shared.concatWith(Flux.defer(() -> {
            Watcher watcher = Objects.requireNonNull(only.get());
            if (!watcher.isDismissed()) {
                return Flux.empty();
            }
            return watcher.enclosing.isEmpty()
                    ? ofRequest(engine, request.madePrivate(), options, once).skipWhile(Streams::hasNothingYet)
                    : once;
        }));
    }

    private static boolean hasNothingYet(QueryState<Object> state) {
        return state instanceof QueryState.Loading && state.data().isEmpty();
    }

    /** The versions of the table of one type's entities. */
    @SuppressWarnings("ReferenceEquality")
    public static Flux<Entities<Object, Object>> ofType(Engine engine, Region type) {
        return new Flux<>() {
            @Override
            public void subscribe(CoreSubscriber<? super Entities<Object, Object>> subscriber) {
                Outlet<Entities<Object, Object>, Entities<Object, Object>> outlet =
                        new Outlet<>(subscriber, (a, b) -> a == b, table -> table);
                Enclosing enclosing = engine.enclosing(subscriber.currentContext());
                open(engine, "table", subscriber, outlet, (partition, step) -> {
                    if (enclosing.isOutside(partition)) {
                        throw Enclosing.outsideFailure("entity type '" + type.name + "'");
                    }
                    partition.tables.subscribe(type, outlet, enclosing, step);
                    return last -> partition.tables.unsubscribe(type, outlet);
                });
            }
        };
    }

    /** {@code enter} is the step that subscribes, and returns the one that unsubscribes. */
    private static void open(
            Engine engine,
            String operation,
            CoreSubscriber<?> subscriber,
            Outlet<?, ?> outlet,
            BiFunction<Partition, CacheStep, Consumer<CacheStep>> enter) {
        AtomicReference<Runnable> leave = new AtomicReference<>();
        Runnable afterwards;
        try {
            Slot key = engine.partitionOf(subscriber.currentContext(), operation);
            afterwards = engine.prepare(operation, key, (partition, step) -> {
                Consumer<CacheStep> exit = enter.apply(partition, step);
                leave.set(() -> engine.resume(partition, exit));
            });
        } catch (RuntimeException refusal) {
            Operators.error(subscriber, refusal);
            return;
        }
        outlet.open(Objects.requireNonNull(leave.get()));
        afterwards.run();
    }
}
