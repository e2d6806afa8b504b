package dev.weir.store.effects;

import dev.weir.store.StoreView;
import dev.weir.store.delivery.Delivery;
import java.util.function.Consumer;

/** What effects need from their store. */
public interface EffectHost<S, A> {

    Delivery delivery();

    /** Reads the live state. */
    StoreView<S> liveView();

    /**
     * Returns the way in for a run's output. It passes the middleware, never waits for the backlog, and drops an action
     * if the store has closed or the emitter no longer wants it.
     */
    Consumer<A> dispatcher(Emitter emitter);

    boolean hasMiddleware();

    Observers observers();
}
