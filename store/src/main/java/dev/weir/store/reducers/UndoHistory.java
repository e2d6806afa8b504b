package dev.weir.store.reducers;

import dev.weir.selectors.equality.StandardEquality;
import dev.weir.store.Undoable;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.UnaryOperator;

/**
 * An {@link Undoable} as its reducer works on it.
 *
 * <p>While the present has changes that are left out of the history, the value without them must be kept too. An
 * {@code Undoable} has no component for it, so it stands at the end of the past, and the open group is marked to say so.
 *
 * @param recorded the present as it will go into the history
 */
public record UndoHistory<T>(Vector<T> past, T recorded, T present, Vector<T> future, Option<String> openGroup) {
    private static final String LEFT_OUT = "weir.leftOut";
    private static final String LEFT_OUT_IN_GROUP = LEFT_OUT + ":";

    public static boolean hasLeftOutChanges(Undoable<?> state) {
        return state.openGroup().exists(group -> group.startsWith(LEFT_OUT))
                && !state.past().isEmpty();
    }

    static <T> UndoHistory<T> of(Undoable<T> state) {
        if (!hasLeftOutChanges(state)) {
            return new UndoHistory<>(state.past(), state.present(), state.present(), state.future(), state.openGroup());
        }
        Option<String> group = state.openGroup()
                .filter(mark -> mark.startsWith(LEFT_OUT_IN_GROUP))
                .map(mark -> mark.substring(LEFT_OUT_IN_GROUP.length()));
        return new UndoHistory<>(state.past().init(), state.past().last(), state.present(), state.future(), group);
    }

    Undoable<T> toUndoable(int maxSteps) {
        // A copy, because a vector that has only dropped its first elements still holds them.
        Vector<T> kept = past.size() <= maxSteps ? past : Vector.ofAll(past.takeRight(maxSteps).asJava().stream());
        if (StandardEquality.test(recorded, present)) {
            return new Undoable<>(kept, present, future, openGroup);
        }
        String mark = openGroup.map(group -> LEFT_OUT_IN_GROUP + group).getOrElse(LEFT_OUT);
        return new Undoable<>(kept.append(recorded), present, future, Option.some(mark));
    }

    /** Goes back, or for a positive number forward, as far as there are steps. */
    UndoHistory<T> jump(int steps) {
        UndoHistory<T> at = this;
        for (int left = steps; left < 0 && !at.past.isEmpty(); left++) {
            T earlier = at.past.last();
            at = new UndoHistory<>(at.past.init(), earlier, earlier, at.future.prepend(at.recorded), Option.none());
        }
        for (int left = steps; left > 0 && !at.future.isEmpty(); left--) {
            T later = at.future.head();
            at = new UndoHistory<>(at.past.append(at.recorded), later, later, at.future.tail(), Option.none());
        }
        return at;
    }

    UndoHistory<T> step(T next, Option<String> group) {
        boolean joins = group.isDefined() && group.equals(openGroup);
        return new UndoHistory<>(joins ? past : past.append(recorded), next, next, Vector.empty(), group);
    }

    /** Changes the present and makes no step. Where the recorded value is another, the function changes that. */
    UndoHistory<T> amend(T next, UnaryOperator<T> change) {
        T amended = StandardEquality.test(recorded, present) ? next : change.apply(recorded);
        return StandardEquality.test(recorded, amended) && StandardEquality.test(present, next)
                ? this
                : new UndoHistory<>(past, amended, next, future, openGroup);
    }

    UndoHistory<T> leaveOut(T next) {
        return StandardEquality.test(present, next) ? this : new UndoHistory<>(past, recorded, next, future, openGroup);
    }

    /** Changes the values of the past and the future. */
    @SuppressWarnings("ReferenceEquality") // What has not changed is the same instance.
    UndoHistory<T> rewrite(UnaryOperator<T> change) {
        Vector<T> earlier = rewritten(past, change);
        Vector<T> later = rewritten(future, change);
        return earlier == past && later == future
                ? this
                : new UndoHistory<>(earlier, recorded, present, later, openGroup);
    }

    private static <T> Vector<T> rewritten(Vector<T> values, UnaryOperator<T> change) {
        Vector<T> changed = values.map(change);
        return changed.corresponds(values, StandardEquality::test) ? values : changed;
    }

    UndoHistory<T> endGroup() {
        return openGroup.isEmpty() ? this : new UndoHistory<>(past, recorded, present, future, Option.none());
    }
}
