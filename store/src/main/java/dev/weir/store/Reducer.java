package dev.weir.store;

import dev.weir.selectors.support.Require;
import dev.weir.store.reducers.Chain;

/**
 * Makes the next state from the current one and an action. It must be pure and quick: it runs under the store's lock,
 * on the dispatcher's thread, and a debugger may run it again. It must not dispatch. If it throws or returns null,
 * nothing changes and the dispatcher gets the exception.
 *
 * @param <S> the state
 * @param <A> the actions
 * @see Reducers
 */
@FunctionalInterface
public interface Reducer<S, A> {

    /** Returns the next state, which is never null: the same instance if the action changes nothing. */
    S reduce(S state, A action);

    /** Returns a reducer that gives each action to this one and then to {@code next}. */
    default Reducer<S, A> andThen(Reducer<S, ? super A> next) {
        return new Chain<>(this, Require.notNull(next, "Reducer.andThen", "the next reducer"));
    }
}
