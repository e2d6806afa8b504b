package dev.weir.store;

import dev.weir.selectors.support.Require;
import dev.weir.store.reducers.DefaultUndoReducer;
import io.vavr.control.Option;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;

/**
 * An immutable reducer that keeps a history around another. An action that changes the value is a step, and clears what
 * could be redone. Each option returns a new reducer, and one that is used again adds to its actions. An
 * action that several options claim goes to the first of {@code clearOn}, {@code applyingToAllSteps}, {@code applyingToPresentOnly}
 * and {@code ignoring}.
 *
 * @param <T> the value that has the history
 * @param <A> the actions
 * @see Reducers#undoable
 */
public interface UndoReducer<T, A> extends Reducer<Undoable<T>, A> {

    /** Keeps this many steps, and forgets the oldest. The default is 100. */
    UndoReducer<T, A> maxSize(int steps);

    /**
     * Applies these actions without making a step. Undo brings back a whole earlier value: it has what they changed
     * before that step was made, and lacks what they changed since.
     */
    UndoReducer<T, A> ignoring(Predicate<? super A> ignored);

    /** The same for the actions of a class. */
    default UndoReducer<T, A> ignoring(Class<? extends A> type) {
        return ignoring(instancesOf(type, "ignoring"));
    }

    /**
     * Applies these actions to the present alone, such as the preview of a drag. Undo brings back each value as its own
     * step left it, without what they changed afterwards.
     */
    default UndoReducer<T, A> applyingToPresentOnly(Predicate<? super A> passing) {
        throw unsupported("applyingToPresentOnly");
    }

    /** The same for the actions of a class. */
    default UndoReducer<T, A> applyingToPresentOnly(Class<? extends A> type) {
        return applyingToPresentOnly(instancesOf(type, "applyingToPresentOnly"));
    }

    /**
     * Applies these actions to the present and to every step, so that neither undo nor redo takes them back, as for rows
     * that a server pushes. The inner reducer runs once for each step, and a step for which it throws stays as it is.
     */
    default UndoReducer<T, A> applyingToAllSteps(Predicate<? super A> lasting) {
        throw unsupported("applyingToAllSteps");
    }

    /** The same for the actions of a class. */
    default UndoReducer<T, A> applyingToAllSteps(Class<? extends A> type) {
        return applyingToAllSteps(instancesOf(type, "applyingToAllSteps"));
    }

    /** Makes one step of a run of actions that have the same group, such as the keys typed into one field. */
    UndoReducer<T, A> groupBy(Function<? super A, Option<String>> groupOf);

    /** Ends the group after these actions, also if they change nothing, so that the next drag is a step of its own. */
    default UndoReducer<T, A> endGroupOn(Predicate<? super A> ending) {
        throw unsupported("endGroupOn");
    }

    /** The same for the actions of a class, which {@link Handlers#exhaustive} then counts as handled. */
    default UndoReducer<T, A> endGroupOn(Class<? extends A> type) {
        return endGroupOn(instancesOf(type, "endGroupOn"));
    }

    /**
     * Makes these actions jump by several steps, as far as there are any: back for a negative number, and else forward.
     * They do not reach the inner reducer.
     */
    default <J extends A> UndoReducer<T, A> jumpOn(Class<J> type, ToIntFunction<? super J> steps) {
        throw unsupported("jumpOn");
    }

    /** Forgets the history after these actions, such as opening another document. They still reach the inner reducer. */
    UndoReducer<T, A> clearOn(Predicate<? super A> clearing);

    /** The same for the actions of a class, which {@link Handlers#exhaustive} then counts as handled. */
    default UndoReducer<T, A> clearOn(Class<? extends A> type) {
        return clearOn(instancesOf(type, "clearOn"));
    }

    private static Predicate<Object> instancesOf(Class<?> type, String option) {
        return new DefaultUndoReducer.IsInstance(Require.notNull(type, option, "the class"));
    }

    private static UnsupportedOperationException unsupported(String option) {
        return new UnsupportedOperationException(option + ": this class lacks the option. Use Reducers.undoable.");
    }
}
