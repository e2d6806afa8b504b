package dev.weir.query.typed;

import dev.weir.query.Query;
import dev.weir.query.QueryState;
import dev.weir.selectors.support.Require;
import dev.weir.store.Effect;
import dev.weir.store.StoreView;
import io.vavr.control.Option;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.Function;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** The effects that carry cached data into a store. */
public final class Feeds {
    private Feeds() {}

    public static <S, A, T> Effect<S, A> ofTable(
            Flux<T> tables, Function<? super S, ?> held, Function<? super T, ? extends A> action) {
        Require.notNull(held, "feed", "the accessor");
        Require.notNull(action, "feed", "the action's function");
        return (actions, store) -> kept(tables, store, held).map(action);
    }

    public static <S, A, P, R> Effect<S, A> ofRequest(
            Query<P, R> query,
            Function<? super S, Option<P>> parameter,
            Function<? super S, ?> held,
            BiFunction<? super P, ? super QueryState<R>, ? extends A> action) {
        Require.notNull(parameter, "feed", "the parameter's function");
        Require.notNull(held, "feed", "the accessor");
        Require.notNull(action, "feed", "the action's function");
        return (actions, store) -> {
            AtomicReference<Option<P>> lastFed = new AtomicReference<>(Option.none());
            return store.select(parameter).distinctUntilChanged().switchMap(wanted -> {
                if (wanted.isEmpty()) {
                    // Nothing would bring a rollback or a logout to the data that the state still has.
                    return Flux.fromIterable(Objects.requireNonNull(lastFed.get()))
                            .map(left -> action.apply(left, new QueryState.Loading<>(Option.none())));
                }
                return kept(query.watch(wanted.get()), store, held)
                        .filter(state -> wanted.equals(parameter.apply(store.state())))
                        .doOnNext(state -> lastFed.set(wanted))
                        .map(state -> action.apply(wanted.get(), state));
            });
        };
    }

    /**
     * Gives each value, and gives it again if the next state lacks it, as after a reset, an undo or a refused action. It
     * does so once, until the state has had the value, so a reducer that drops it starts no loop. One that has never
     * kept a value as it is makes something else of them, and is left alone.
     */
    private static <S, T> Flux<T> kept(Flux<T> values, StoreView<S> store, Function<? super S, ?> held) {
        AtomicBoolean keepsValues = new AtomicBoolean();
        return values.switchMap(value -> {
            AtomicBoolean mayRepeat = new AtomicBoolean(keepsValues.get());
            Flux<T> whenMissing = store.states().index().handle((numbered, again) -> {
                // The stream may be behind, and the store may have lost the value again since.
                boolean hasItNow = held.apply(store.state()) == value;
                if (hasItNow || held.apply(numbered.getT2()) == value) {
                    keepsValues.set(true);
                    mayRepeat.set(true);
                } else if (numbered.getT1() > 0 && mayRepeat.getAndSet(false)) {
                    again.next(value);
                }
            });
            // It listens first, and to every state, so as not to miss the only one that had the value.
            return whenMissing.onBackpressureLatest().mergeWith(Mono.just(value));
        });
    }
}
