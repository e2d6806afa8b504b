package dev.weir.store;

import java.util.function.Consumer;

/**
 * Stands between {@code dispatch} and the reducer. It runs once for each action, on the dispatcher's thread and outside
 * the store's lock, so it may run on several threads at once. What it throws reaches the dispatcher. For an effect's
 * output it runs on the thread that emitted the action, and what it throws goes to the error handler.
 *
 * @param <S> the state
 * @param <A> the actions
 */
@FunctionalInterface
public interface Middleware<S, A> {

    /**
     * Handles one action.
     *
     * @param store for reading, and for dispatching other actions, which pass the whole chain as commits of their own
     * @param next passes this or another action on; not calling it swallows the action. When it returns, the action is
     *     committed, except in {@link Store#dispatchAll}, where it only collects. It may be called later, from any
     *     thread.
     */
    void handle(A action, Store<S, A> store, Consumer<A> next);
}
