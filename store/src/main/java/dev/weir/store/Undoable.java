package dev.weir.store;

import dev.weir.selectors.Selector;
import dev.weir.selectors.Selectors;
import dev.weir.selectors.support.Require;
import dev.weir.store.reducers.UndoHistory;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.Function;

/**
 * A value with the steps that its user can undo and redo. {@link Reducers#undoable} maintains it.
 *
 * @param past the earlier values, oldest first. While the present has changes that are {@linkplain
 *     UndoReducer#applyingToPresentOnly left out}, it ends with the present as it was without them, which is no step.
 * @param present the value now
 * @param future the undone values, the next to redo first
 * @param openGroup the group that the last step belongs to, if a further action may still join it. It also
 *     marks that changes are left out.
 */
public record Undoable<T>(Vector<T> past, T present, Vector<T> future, Option<String> openGroup) {

    /** Refuses nulls. */
    public Undoable {
        Require.notNull(past, "Undoable", "past");
        Require.notNull(present, "Undoable", "present");
        Require.notNull(future, "Undoable", "future");
        Require.notNull(openGroup, "Undoable", "openGroup");
    }

    /** A value with no history. */
    public static <T> Undoable<T> of(T present) {
        return new Undoable<>(Vector.empty(), present, Vector.empty(), Option.none());
    }

    /** Selects whether the history in this part of a state has a step to undo. */
    public static <S> Selector<S, Boolean> selectCanUndo(Function<? super S, ? extends Undoable<?>> part) {
        return Selectors.createSelector(part, Undoable::canUndo);
    }

    /** Selects whether the history in this part of a state has a step to redo. */
    public static <S> Selector<S, Boolean> selectCanRedo(Function<? super S, ? extends Undoable<?>> part) {
        return Selectors.createSelector(part, Undoable::canRedo);
    }

    /** Tells whether there is a step to undo. */
    public boolean canUndo() {
        return undoSteps() > 0;
    }

    /** The number of steps that can be undone. */
    public int undoSteps() {
        return past.size() - (UndoHistory.hasLeftOutChanges(this) ? 1 : 0);
    }

    /** Tells whether there is a step to redo. */
    public boolean canRedo() {
        return !future.isEmpty();
    }
}
