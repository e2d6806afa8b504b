package dev.weir.query.typed;

import dev.weir.query.EntityType;
import dev.weir.query.Query;
import dev.weir.query.QueryState;
import dev.weir.query.engine.Streams;
import dev.weir.selectors.Entities;
import dev.weir.selectors.support.Require;
import dev.weir.store.Effect;
import dev.weir.store.StoreView;
import dev.weir.store.feed.Feed;
import io.vavr.control.Option;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import reactor.core.publisher.Flux;

/** The effects that carry cached data into a store. */
public final class Feeds {
    private Feeds() {}

    public static <S, A, K, V> Effect<S, A> ofTable(
            EntityType<K, V> type,
            Function<? super S, ?> target,
            Function<? super Entities<K, V>, ? extends A> action) {
        Flux<Entities<K, V>> tables = type.table();
        Require.notNull(target, "feed", "the target");
        Require.notNull(action, "feed", "the action's function");
        return feed(
                type instanceof DefaultType<K, V> own ? own.region.name : type,
                () -> type instanceof DefaultType<K, V> ours
                        && ours.scope.engine().isClosed(),
                target,
                (store, keeper) -> tables.switchMap(table -> keeper.keep(table, action.apply(table))));
    }

    public static <S, A, P, R> Effect<S, A> ofRequest(
            Query<P, R> query,
            Function<? super S, Option<P>> parameter,
            Function<? super S, ?> target,
            BiFunction<? super P, ? super QueryState<R>, ? extends A> action) {
        Require.notNull(parameter, "feed", "the parameter's function");
        Require.notNull(target, "feed", "the target");
        Require.notNull(action, "feed", "the action's function");
        Object name = query instanceof DefaultQuery<P, R> own ? own.source.region().name : query;
        BooleanSupplier isClosed = () ->
                query instanceof DefaultQuery<P, R> ours && ours.scope.engine().isClosed();
        return feed(name, isClosed, target, (StoreView<S> store, Keeper<S, A> keeper) -> {
            AtomicReference<Option<P>> lastFed = new AtomicReference<>(Option.none());
            return store.select(parameter).distinctUntilChanged().switchMap(wanted -> {
                // Nothing would bring a rollback or a logout to the data of a request that is no longer watched.
                Option<P> fed = wanted.orElse(Objects.requireNonNull(lastFed.get()));
                Flux<QueryState<R>> states = wanted.isDefined()
                        ? query.watch(wanted.get())
                                .contextWrite(Streams.HEARS_EVERY_CLEARING)
                                // The store's streams may be behind, and a logout must not fetch for its old parameter.
                                .takeWhile(state -> wanted.equals(parameter.apply(store.state())))
                        : Flux.fromIterable(fed.map(left -> new QueryState.Loading<R>(Option.none())));
                return states.switchMap(state -> keeper.keep(state, action.apply(fed.get(), state)))
                        .filter(next -> wanted.equals(parameter.apply(store.state())))
                        .doOnNext(next -> lastFed.set(fed));
            });
        });
    }

    private static <S, A> Effect<S, A> feed(
            Object name,
            BooleanSupplier isClosed,
            Function<? super S, ?> target,
            BiFunction<StoreView<S>, Keeper<S, A>, Flux<A>> outputs) {
        // The store builds a failed pipeline again, but a closed cache never opens, so that is reported once.
        AtomicBoolean isOver = new AtomicBoolean();
        return new Feed<S, A>("feed " + name, (actions, store) -> {
            if (isOver.get()) {
                return Flux.<A>empty();
            }
            return Keeper.<S, A>run(actions, store, target, keeper -> outputs.apply(store, keeper))
                    .doOnError(failure -> isOver.set(isClosed.getAsBoolean()));
        });
    }
}
