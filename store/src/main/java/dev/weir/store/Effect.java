package dev.weir.store;

import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;

/**
 * The general form of an effect: a Reactor pipeline from the store's actions to more actions. Use it for debouncing,
 * polling, or cancelling on another action.
 *
 * <p>The pipeline is built and fed on the delivering thread, so it must not block there. What it emits is dispatched,
 * and is requested only while the store's backlog has room. If it fails, the failure goes to the error handler and the
 * pipeline is built again: at once, or after a second if it had taken no action or has failed 100 times in a second.
 * Actions wait for it meanwhile. If it completes, it is not built again. If one of its actions cannot be dispatched,
 * that is reported and it goes on.
 *
 * @param <S> the state
 * @param <A> the actions
 */
@FunctionalInterface
public interface Effect<S, A> {

    /**
     * Builds the pipeline.
     *
     * @param actions each action after its commit, from the moment of subscription; it may be subscribed to many times.
     *     For a subscriber without demand it {@linkplain Store.Builder#effectBuffer buffers}. It never completes:
     *     closing the store or removing the effect cancels the pipeline.
     * @param store the live state, even while a plugin shows another
     */
    Publisher<? extends A> apply(Flux<A> actions, StoreView<S> store);
}
