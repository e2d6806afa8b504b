package dev.weir.store;

import dev.weir.store.core.Replies;
import dev.weir.store.core.StoreSettings;
import dev.weir.store.structure.MutationCheck;
import io.vavr.collection.Vector;
import java.time.Duration;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.reactivestreams.Publisher;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;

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
    static <S, A> Builder<S, A> builder(S initial, Reducer<S, A> reducer) {
        return StoreSettings.of(initial, reducer, Vector.empty());
    }

    /**
     * Passes the action through the middleware and the reducer, on this thread. When this returns, {@link #state()}
     * includes the action, unless middleware held it back or a {@link Plugin} is showing another state. Subscribers
     * have heard of it too, unless delivery is under way elsewhere: in the callback that called this, on another
     * thread, or on the {@linkplain Builder#deliverOn scheduler}.
     *
     * <p>What the middleware or the reducer throws is thrown from here. Nothing has changed then, unless the middleware
     * had already passed the action on.
     *
     * @throws DispatchRefusedException if the {@linkplain Builder#maxBacklog backlog} has no room, a plugin refuses the
     *     action, or the store is closed
     * @throws IllegalStateException if the store's reducer is the caller
     */
    void dispatch(A action);

    /**
     * Dispatches the actions as one commit: all of them apply or none does, and each stream emits at most once. Each
     * still passes the middleware and yields a transition.
     */
    void dispatchAll(Iterable<? extends A> actions);

    /**
     * Streams every transition from now on, in order, also those that leave the state as it was. There is no first
     * value. Nothing is skipped: a subscriber that falls more than the {@linkplain Builder#transitionBuffer buffer}
     * behind gets an overflow error in place of them. Signals arrive on the delivering thread, and closing the store
     * completes the stream.
     */
    Flux<Transition<S, A>> transitions();

    /**
     * Adds an effect like {@link Builder#effect(Class, Overlap, BiFunction)}, for the actions from now on. Disposing of
     * the result removes the effect: from then on none of its output is committed, and once the earlier commits are
     * delivered its work is cancelled.
     */
    <T extends A> Disposable addEffect(
            Class<T> type, Overlap overlap, BiFunction<? super T, ? super S, ? extends Publisher<? extends A>> handler);

    /** Adds an effect in its general form, for the actions from now on, until the result is disposed of. */
    Disposable addEffect(Effect<S, A> effect);

    /** Adds an effect like {@link Builder#effect(String, Class, Overlap, BiFunction)}, until it is disposed of. */
    default <T extends A> Disposable addEffect(
            String name,
            Class<T> type,
            Overlap overlap,
            BiFunction<? super T, ? super S, ? extends Publisher<? extends A>> handler) {
        return addEffect(type, overlap, handler);
    }

    /** Adds an effect like {@link Builder#effect(String, Class, Overlap, Function, BiFunction)}, until it is disposed of. */
    default <T extends A> Disposable addEffect(
            String name,
            Class<T> type,
            Overlap overlap,
            Function<? super T, ?> key,
            BiFunction<? super T, ? super S, ? extends Publisher<? extends A>> handler) {
        throw unsupported("addEffect with a key", this);
    }

    /** Adds an effect like {@link Builder#effect(String, Effect)}, until it is disposed of. */
    default Disposable addEffect(String name, Effect<S, A> effect) {
        return addEffect(effect);
    }

    /** Adds an effect like {@link Builder#effect(String, Class, BiFunction)}, until it is disposed of. */
    default <T extends A> Disposable addEffect(
            String name,
            Class<T> type,
            BiFunction<? super Flux<T>, ? super StoreView<S>, ? extends Publisher<? extends A>> pipeline) {
        return addEffect((actions, view) -> pipeline.apply(actions.ofType(type), view));
    }

    /**
     * For each subscriber, dispatches the request on its thread, and gives the first action from then on that is of the
     * reply's class and passes the test. It listens before it dispatches, so no reply comes too early. The test and the
     * reply run on the delivering thread, and the state includes the reply by then.
     *
     * <p>It fails as the dispatch or the test throws, or if the store closes first. It cannot know that no reply will
     * come, as when an effect fails or ignores the request, so add a {@code timeout}. Cancelling only stops listening.
     */
    default <R extends A> Mono<R> ask(A request, Class<R> replyType, Predicate<? super R> isReply) {
        return Replies.await(this, request, replyType, isReply);
    }

    /** A read-only view of the store's work, for tools and metrics. */
    default StoreMonitor monitor() {
        throw unsupported("monitor", this);
    }

    /**
     * Runs a one-off effect for each subscriber, on its thread, and dispatches what that emits. Nothing happens until
     * you subscribe. The {@code Mono} completes once every action is dispatched. It fails, and cancels the work, if the
     * work or a dispatch fails or the store closes; the error handler does not hear of that. The view has the live
     * state.
     */
    Mono<Void> run(Function<? super StoreView<S>, ? extends Publisher<? extends A>> work);

    /** Uses this reducer from the next action on. The state and the subscriptions stay. */
    void replaceReducer(Reducer<S, A> reducer);

    /**
     * Refuses further actions, delivers what was committed, completes every stream, cancels the effects and closes the
     * plugins. As with {@link #dispatch}, delivery that is under way elsewhere finishes there, without this call
     * waiting for it. It may be called again, and from a callback. Every call returns only when the plugins have closed,
     * except one from a callback, the error handler or a closing plugin, which does not wait for another caller.
     */
    @Override
    void close();

    private static UnsupportedOperationException unsupported(String operation, Object implementation) {
        return new UnsupportedOperationException(
                operation + ": " + implementation.getClass().getName()
                        + " does not implement it. Pass the call on to the store or the builder that it wraps.");
    }

    /**
     * Immutable options for a store. Each method returns a new builder.
     *
     * @param <S> the state
     * @param <A> the actions
     */
    interface Builder<S, A> {

        /** Adds middleware. The first one added is outermost, and so sees each action first. */
        Builder<S, A> middleware(Middleware<S, A> middleware);

        /** Adds a plugin. Plugins are consulted in the order added, and closed in the reverse order. */
        Builder<S, A> plugin(Plugin<S, ? super A> plugin);

        /**
         * Runs a handler for each action of a class, and dispatches what it emits.
         *
         * <p>The handler gets the action and the live state just after it. It is called and subscribed to on the
         * delivering thread, after the state's subscribers, so it must not block there. Whether the effect is busy is
         * decided as the action commits. Its output is requested only while the backlog has room. If it fails, or the
         * reducer throws for its output, that goes to the error handler and the effect lives on.
         */
        <T extends A> Builder<S, A> effect(
                Class<T> type,
                Overlap overlap,
                BiFunction<? super T, ? super S, ? extends Publisher<? extends A>> handler);

        /** Adds an effect in its general form. */
        Builder<S, A> effect(Effect<S, A> effect);

        /** Like {@link #effect(Class, Overlap, BiFunction)}, with a name for its failures and the {@link StoreMonitor}. */
        default <T extends A> Builder<S, A> effect(
                String name,
                Class<T> type,
                Overlap overlap,
                BiFunction<? super T, ? super S, ? extends Publisher<? extends A>> handler) {
            return effect(type, overlap, handler);
        }

        /**
         * Like {@link #effect(String, Class, Overlap, BiFunction)}, but only actions with equal keys overlap: the latest
         * search for each tab, or one save at a time for each row. There may be any number of keys.
         *
         * @param key runs under the store's lock, so it must be as pure and quick as a reducer. If it throws or returns
         *     null, the action is committed all the same, and the error handler hears of it in place of a run
         */
        default <T extends A> Builder<S, A> effect(
                String name,
                Class<T> type,
                Overlap overlap,
                Function<? super T, ?> key,
                BiFunction<? super T, ? super S, ? extends Publisher<? extends A>> handler) {
            throw unsupported("effect with a key", this);
        }

        /** Like {@link #effect(Effect)}, with a name for its failures and the {@link StoreMonitor}. */
        default Builder<S, A> effect(String name, Effect<S, A> effect) {
            return effect(effect);
        }

        /**
         * Adds a general {@link Effect} for one class of actions. Others never reach its buffer, so it can emit any
         * number of them while its own actions wait.
         */
        default <T extends A> Builder<S, A> effect(
                String name,
                Class<T> type,
                BiFunction<? super Flux<T>, ? super StoreView<S>, ? extends Publisher<? extends A>> pipeline) {
            return effect((actions, view) -> pipeline.apply(actions.ofType(type), view));
        }

        /**
         * Bounds the actions that one effect is working on or has waiting; the default is 65,536. Each further one is
         * committed as usual, but the effect leaves it unhandled, and the error handler hears how many there were.
         * Actions that pile up only because delivery lagged are not left: they wait, as part of the backlog.
         */
        Builder<S, A> effectBuffer(int actions);

        /**
         * Sets who alone hears of the failures that have no caller to be thrown to, such as an effect's, a plugin's or
         * a raw subscriber's. The default logs them through {@link System.Logger}, or prints them if the JVM is
         * shutting down. The handler is called on any thread, outside the store's lock. If it throws, that is logged.
         * It may dispatch. Of the failures that follow from one report in that way it hears 100, and the rest is logged.
         */
        Builder<S, A> onError(Consumer<? super Throwable> handler);

        /**
         * Runs selectors and subscribers on this scheduler, except for a stream's first value, so that a dispatcher
         * only ever runs the reducer. Set it if you dispatch, subscribe or cancel on a UI thread or an event loop,
         * which could otherwise be kept delivering other threads' commits, or on threads that get interrupted. If the
         * scheduler rejects the work, that is reported and the dispatcher delivers. Work that it accepts and then drops
         * is lost, so dispose of it only after the streams have completed.
         */
        Builder<S, A> deliverOn(Scheduler scheduler);

        /**
         * Bounds the commits that wait to be delivered; the default is 200,000. From half of that on, a dispatcher
         * waits for room. The other half is for those who cannot wait, namely callbacks and Reactor's non-blocking
         * threads, and they are refused once it is full.
         */
        Builder<S, A> maxBacklog(int commits);

        /** Sets how long a dispatcher waits for room in the backlog before it is refused. The default is 10 seconds. */
        Builder<S, A> backlogTimeout(Duration timeout);

        /**
         * Sets how many transitions wait for a subscriber without demand before its stream fails. The default is
         * 65,536.
         */
        Builder<S, A> transitionBuffer(int transitions);

        /**
         * Tells the error handler when a list, set, map or array in the state is changed in place, with its path and the
         * action. It reads the whole state at each commit, so it is for development and tests.
         */
        default Builder<S, A> checkMutations() {
            return plugin(new MutationCheck<>());
        }

        /** Makes the store and starts its plugins. If one of them throws, all are closed and this throws too. */
        Store<S, A> build();
    }
}
