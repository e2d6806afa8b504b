package dev.weir.query.typed;

import dev.weir.query.Query;
import dev.weir.query.QueryState;
import dev.weir.query.engine.Streams;
import dev.weir.selectors.support.Require;
import dev.weir.store.Effect;
import io.vavr.control.Option;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.Function;
import reactor.core.publisher.Flux;

/** The effects that carry cached data into a store. */
public final class Feeds {
    private Feeds() {}

    public static <S, A, T> Effect<S, A> ofTable(
            Flux<T> tables, Function<? super S, ?> target, Function<? super T, ? extends A> action) {
        Require.notNull(target, "feed", "the accessor");
        Require.notNull(action, "feed", "the action's function");
        return (actions, store) -> Keeper.<S, A>run(
                actions, store, target, keeper -> tables.switchMap(table -> keeper.keep(table, action.apply(table))));
    }

    public static <S, A, P, R> Effect<S, A> ofRequest(
            Query<P, R> query,
            Function<? super S, Option<P>> parameter,
            Function<? super S, ?> target,
            BiFunction<? super P, ? super QueryState<R>, ? extends A> action) {
        Require.notNull(parameter, "feed", "the parameter's function");
        Require.notNull(target, "feed", "the accessor");
        Require.notNull(action, "feed", "the action's function");
        return (actions, store) -> Keeper.<S, A>run(actions, store, target, keeper -> {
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
}
