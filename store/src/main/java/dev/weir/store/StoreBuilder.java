package dev.weir.store;

import java.time.Duration;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.reactivestreams.Publisher;
import reactor.core.scheduler.Scheduler;

/**
 * Immutable options for a store. Each method returns a new builder.
 *
 * @param <S> the state
 * @param <A> the actions
 * @see Store#builder
 */
public interface StoreBuilder<S, A> {

    /** Adds middleware. The first one added is outermost, and so sees each action first. */
    StoreBuilder<S, A> middleware(Middleware<S, A> middleware);

    /** Adds a plugin. Plugins are consulted in the order added, and closed in the reverse order. */
    StoreBuilder<S, A> plugin(Plugin<S, ? super A> plugin);

    /**
     * Runs a handler for each action of a class, and dispatches what it emits.
     *
     * <p>The handler gets the action and the live state just after it. It is called and subscribed to on the delivering
     * thread, after the subscribers, so it must not block there. Its output is requested only while the backlog has room.
     * If it fails, or the reducer throws for its output, that goes to the error handler and the effect lives on.
     */
    <T extends A> StoreBuilder<S, A> effect(
            Class<T> type, Overlap overlap, BiFunction<? super T, ? super S, ? extends Publisher<? extends A>> handler);

    /** Adds an effect in its general form. */
    StoreBuilder<S, A> effect(Effect<S, A> effect);

    /**
     * Bounds the actions that one effect is working on or has waiting; the default is 65,536. Each further one is
     * committed as usual, but the effect leaves it unhandled and reports that to the error handler.
     */
    StoreBuilder<S, A> effectBuffer(int actions);

    /**
     * Sets who hears of the failures that have no caller to be thrown to, such as an effect's, a plugin's or a raw subscriber's. The
     * default logs them through {@link System.Logger}. The handler is called on any thread, outside the store's lock. If
     * it throws, that is logged.
     */
    StoreBuilder<S, A> onError(Consumer<? super Throwable> handler);

    /**
     * Runs selectors and subscribers on this scheduler, so that a dispatcher only ever runs the reducer. Set it if you
     * dispatch, subscribe or cancel on a UI thread or an event loop, which could otherwise be kept delivering other threads' commits. If the
     * scheduler rejects the work, that is reported and the dispatcher delivers. Work that it
     * accepts and then drops is lost, so dispose of it only after the streams have completed.
     */
    StoreBuilder<S, A> deliverOn(Scheduler scheduler);

    /**
     * Bounds the commits that wait to be delivered; the default is 200,000. From half of that on, a dispatcher waits for
     * room. The other half is for those who cannot wait, namely callbacks and Reactor's non-blocking threads, and they are
     * refused once it is full.
     */
    StoreBuilder<S, A> maxBacklog(int commits);

    /** Sets how long a dispatcher waits for room in the backlog before it is refused. The default is 10 seconds. */
    StoreBuilder<S, A> backlogTimeout(Duration timeout);

    /** Sets how many transitions wait for a subscriber without demand before its stream fails. The default is 65,536. */
    StoreBuilder<S, A> transitionBuffer(int transitions);

    /** Makes the store and starts its plugins. If one of them throws, all are closed and this throws too. */
    Store<S, A> build();
}
