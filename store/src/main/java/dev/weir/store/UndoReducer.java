package dev.weir.store;

import io.vavr.control.Option;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * An immutable reducer that keeps a history around another. An action that changes the value is a step, and clears what
 * could be redone. Each option returns a new reducer.
 *
 * @param <T> the value that has the history
 * @param <A> the actions
 * @see Reducers#undoable
 */
public interface UndoReducer<T, A> extends Reducer<Undoable<T>, A> {

    /** Keeps this many steps, and forgets the oldest. The default is 100. */
    UndoReducer<T, A> maxSize(int steps);

    /**
     * Applies these actions without making a step. Undo brings back a whole earlier value, which lacks what they
     * changed since; what must outlast an undo belongs outside the history. A further call adds to them.
     */
    UndoReducer<T, A> ignoring(Predicate<? super A> ignored);

    /** Makes one step of a run of actions that have the same group, such as the keys typed into one field. */
    UndoReducer<T, A> groupBy(Function<? super A, Option<String>> groupOf);

    /**
     * Forgets the history after these actions, such as opening another document. They still reach the inner reducer. A
     * further call adds to them.
     */
    UndoReducer<T, A> clearOn(Predicate<? super A> clearing);
}
