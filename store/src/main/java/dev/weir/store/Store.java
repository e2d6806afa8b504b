package dev.weir.store;

import dev.weir.store.core.StoreSettings;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.reactivestreams.Publisher;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * Holds an immutable state, applies actions to it one at a time, and streams what changes. Every method is safe to call
 * from any thread.
 *
 * <pre>{@code
 * try (Store<Integer, Integer> counter = Store.create(0, Integer::sum)) {
 *     counter.states().subscribe(System.out::println);   // 0
 *     counter.dispatch(5);                               // 5
 * }
 * }</pre>
 *
 * @param <S> the state
 * @param <A> the actions, usually a sealed interface of records
 */
public interface Store<S, A> extends StoreView<S>, AutoCloseable {

    /** A store with the default options. */
    static <S, A> Store<S, A> create(S initial, Reducer<S, A> reducer) {
        return builder(initial, reducer).build();
    }

    /** Starts a store with options. A lambda given as the reducer must declare its parameter types. */
    static <S, A> StoreBuilder<S, A> builder(S initial, Reducer<S, A> reducer) {
        return StoreSettings.of(initial, reducer);
    }

    /**
     * Passes the action through the middleware and the reducer, on this thread. When this returns, {@link #state()}
     * includes the action. Subscribers have heard of it too, unless delivery is under way elsewhere: in the callback that
     * called this, on another thread, or on the {@linkplain StoreBuilder#deliverOn scheduler}.
     *
     * <p>What the middleware or the reducer throws is thrown from here, and then nothing has changed.
     *
     * @throws DispatchRefusedException if the {@linkplain StoreBuilder#maxBacklog backlog} has no room, or a plugin
     *     refuses the action
     * @throws IllegalStateException if the store is closed, or its reducer is the caller
     */
    void dispatch(A action);

    /**
     * Dispatches the actions as one commit: all of them apply or none does, and each stream emits at most once. Each
     * still passes the middleware and yields a transition.
     */
    void dispatchAll(Iterable<? extends A> actions);

    /**
     * Streams every transition from now on, in order, also those that leave the state as it was. Nothing is skipped: a
     * subscriber that falls more than the {@linkplain StoreBuilder#transitionBuffer buffer} behind gets an overflow
     * error. Signals arrive on the delivering thread, and closing the store completes the stream.
     */
    Flux<Transition<S, A>> transitions();

    /**
     * Adds an effect like {@link StoreBuilder#effect(Class, Overlap, BiFunction)}, for the actions from now on. Disposing of
     * the result removes the effect and cancels its work, once the earlier commits are delivered.
     */
    <T extends A> Disposable addEffect(
            Class<T> type, Overlap overlap, BiFunction<? super T, ? super S, ? extends Publisher<? extends A>> handler);

    /** Adds an effect in its general form, for the actions from now on, until the result is disposed of. */
    Disposable addEffect(Effect<S, A> effect);

    /**
     * Runs a one-off effect for each subscriber, on its thread, and dispatches what that emits. Nothing happens until you
     * subscribe. The {@code Mono} completes once every action is dispatched. It fails, and cancels the work, if the work or
     * a dispatch fails or the store closes.
     */
    Mono<Void> run(Function<? super StoreView<S>, ? extends Publisher<? extends A>> work);

    /** Uses this reducer from the next action on. The state and the subscriptions stay. */
    void replaceReducer(Reducer<S, A> reducer);

    /**
     * Refuses further actions, delivers what was committed, completes every stream, cancels the effects and closes the plugins. As with
     * {@link #dispatch}, delivery that is under way elsewhere finishes there, without this call waiting for it. It may be
     * called again, and from a callback.
     */
    @Override
    void close();
}
