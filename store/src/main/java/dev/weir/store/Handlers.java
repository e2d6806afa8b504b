package dev.weir.store;

/**
 * An immutable reducer that picks a handler by the action's class. An action with no handler changes nothing.
 *
 * @param <S> the state
 * @param <A> the actions
 * @see Reducers#handlers
 */
public interface Handlers<S, A> extends Reducer<S, A> {

    /**
     * Adds the handler for a class and its subclasses. Where several match, the one added first wins.
     *
     * @throws IllegalArgumentException if an earlier handler already takes all of these actions
     */
    <T extends A> Handlers<S, A> on(Class<T> type, Reducer<S, ? super T> handler);

    /**
     * Returns this reducer after checking what a switch over a sealed type would: that every action has a handler.
     *
     * @throws IllegalStateException naming the action classes that have none
     */
    Handlers<S, A> exhaustive();
}
