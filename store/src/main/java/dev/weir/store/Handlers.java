package dev.weir.store;

import dev.weir.selectors.support.Require;
import dev.weir.store.lenses.Accessors;
import dev.weir.store.reducers.PartReducer;
import java.util.List;

/**
 * An immutable reducer that picks a handler by the action's class. An action with no handler changes nothing.
 *
 * <pre>{@code
 * Reducers.handlers(App.class, Action.class)
 *         .slice(App::todos, TODOS)
 *         .on(Search.class, App::query, (old, search) -> search.text())
 *         .on(Reset.class, (app, reset) -> App.EMPTY)
 *         .exhaustive();
 * }</pre>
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

    /** Adds a handler that gets one part of the state, and returns its new value: {@code on(Search.class, QUERY, (old, search) -> search.text())}. */
    default <T extends A, P> Handlers<S, A> on(Class<T> type, Lens<S, P> part, Reducer<P, ? super T> handler) {
        return on(type, PartReducer.<S, P, T>of(part, handler, "Handlers.on"));
    }

    /** The same for a component of the state's record. */
    default <T extends A, P> Handlers<S, A> on(Class<T> type, Lens.Accessor<S, P> part, Reducer<P, ? super T> handler) {
        return on(type, Accessors.<S, P>lens(part, "Handlers.on"), handler);
    }

    /** Adds one handler for several classes. It sees each action as the type that they have in common. */
    default <T extends A> Handlers<S, A> onAny(List<Class<? extends T>> types, Reducer<S, ? super T> handler) {
        if (Require.notNull(types, "Handlers.onAny", "the list").isEmpty()) {
            throw new IllegalArgumentException(
                    "Handlers.onAny: the list is empty, so the handler would never run. Name its classes of actions.");
        }
        Handlers<S, A> all = this;
        for (Class<? extends T> type : types) {
            all = all.on(type, handler);
        }
        return all;
    }

    /**
     * Gives one part of the state a reducer of its own, which gets every action. There may be any number of slices, in
     * any order. All read the state as the action found it, and the action's handler runs after them.
     *
     * <p>A lens made of a getter and a wither does not tell where it leads. If such a slice and another undo each
     * other's change, that dispatch throws an {@code IllegalStateException}.
     *
     * @throws IllegalArgumentException if the part overlaps that of another slice
     * @throws UnsupportedOperationException unless this reducer is from {@link Reducers#handlers}
     */
    default <P> Handlers<S, A> slice(Lens<S, P> part, Reducer<P, ? super A> reducer) {
        throw new UnsupportedOperationException("Handlers.slice: this class has no slices. Use Reducers.handlers.");
    }

    /** The same for a component of the state's record. */
    default <P> Handlers<S, A> slice(Lens.Accessor<S, P> part, Reducer<P, ? super A> reducer) {
        return slice(Accessors.<S, P>lens(part, "Handlers.slice"), reducer);
    }

    /**
     * Returns this reducer after checking what a switch over a sealed type would: that every action has a handler, here
     * or in a slice. It sees into slices that are made of handlers, also through {@link #andThen} and {@link Reducers#undoable}.
     *
     * @throws IllegalStateException naming the action classes that have none
     */
    Handlers<S, A> exhaustive();
}
