package dev.weir.query.typed;

import dev.weir.query.Query;
import dev.weir.query.QueryState;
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
            Flux<T> tables, Function<? super S, ?> held, Function<? super T, ? extends A> action) {
        Require.notNull(held, "feed", "the accessor");
        Require.notNull(action, "feed", "the action's function");
        return (actions, store) -> Keeper.<S, A>run(
                actions, store, held, keeper -> tables.switchMap(table -> keeper.keep(table, action.apply(table))));
    }

    public static <S, A, P, R> Effect<S, A> ofRequest(
            Query<P, R> query,
            Function<? super S, Option<P>> parameter,
            Function<? super S, ?> held,
            BiFunction<? super P, ? super QueryState<R>, ? extends A> action) {
        Require.notNull(parameter, "feed", "the parameter's function");
        Require.notNull(held, "feed", "the accessor");
        Require.notNull(action, "feed", "the action's function");
        return (actions, store) -> Keeper.<S, A>run(actions, store, held, keeper -> {
            AtomicReference<Option<P>> lastFed = new AtomicReference<>(Option.none());
            return store.select(parameter).distinctUntilChanged().switchMap(wanted -> {
                if (wanted.isEmpty()) {
                    // Nothing would bring a rollback or a logout to the data that the state still has.
                    return Flux.fromIterable(Objects.requireNonNull(lastFed.get()))
                            .map(left -> action.apply(left, new QueryState.Loading<>(Option.none())));
                }
                return query.watch(wanted.get())
                        .switchMap(state -> keeper.keep(state, action.apply(wanted.get(), state)))
                        .filter(fed -> wanted.equals(parameter.apply(store.state())))
                        .doOnNext(fed -> lastFed.set(wanted));
            });
        });
    }
}
