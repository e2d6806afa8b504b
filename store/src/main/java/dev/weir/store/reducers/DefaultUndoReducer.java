package dev.weir.store.reducers;

import dev.weir.selectors.equality.StandardEquality;
import dev.weir.selectors.support.Require;
import dev.weir.store.Reducer;
import dev.weir.store.UndoReducer;
import dev.weir.store.Undoable;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.Function;
import java.util.function.Predicate;

/** The reducer behind {@link Undoable}. */
public record DefaultUndoReducer<T, A>(
        Reducer<T, ? super A> inner,
        Predicate<? super A> isUndo,
        Predicate<? super A> isRedo,
        int maxSteps,
        Predicate<? super A> isIgnored,
        Function<? super A, Option<String>> groupOf,
        Predicate<? super A> isClearing)
        implements UndoReducer<T, A> {

    private static final int DEFAULT_STEPS = 100;

    public static <T, A> UndoReducer<T, A> around(
            Reducer<T, ? super A> inner, Predicate<? super A> isUndo, Predicate<? super A> isRedo) {
        return new DefaultUndoReducer<T, A>(
                inner, isUndo, isRedo, DEFAULT_STEPS, action -> false, action -> Option.none(), action -> false);
    }

    @Override
    public Undoable<T> reduce(Undoable<T> state, A action) {
        if (isUndo.test(action)) {
            return state.canUndo()
                    ? new Undoable<>(
                            state.past().init(),
                            state.past().last(),
                            state.future().prepend(state.present()),
                            Option.none())
                    : state;
        }
        if (isRedo.test(action)) {
            return state.canRedo()
                    ? new Undoable<>(
                            pastWithPresent(state),
                            state.future().head(),
                            state.future().tail(),
                            Option.none())
                    : state;
        }
        T next = Reductions.checked(inner.reduce(state.present(), action), action, "the undoable reducer");
        if (isClearing.test(action) && (state.canUndo() || state.canRedo())) {
            return Undoable.of(next);
        }
        return StandardEquality.test(state.present(), next) ? state : changed(state, next, action);
    }

    private Undoable<T> changed(Undoable<T> state, T next, A action) {
        if (isClearing.test(action) || isIgnored.test(action)) {
            return new Undoable<>(state.past(), next, state.future(), state.openGroup());
        }
        Option<String> group = Require.notNull(groupOf.apply(action), "groupBy", "the function's Option");
        boolean joins = group.isDefined() && group.equals(state.openGroup());
        return new Undoable<>(joins ? state.past() : pastWithPresent(state), next, Vector.empty(), group);
    }

    private Vector<T> pastWithPresent(Undoable<T> state) {
        Vector<T> past = state.past().append(state.present());
        // A copy, because a vector that has only dropped its first elements still holds them.
        return past.size() <= maxSteps ? past : Vector.ofAll(past.takeRight(maxSteps).asJava().stream());
    }

    @Override
    public UndoReducer<T, A> maxSize(int steps) {
        return new DefaultUndoReducer<T, A>(
                inner, isUndo, isRedo, Require.atLeast(1, steps, "maxSize"), isIgnored, groupOf, isClearing);
    }

    @Override
    public UndoReducer<T, A> ignoring(Predicate<? super A> ignored) {
        Require.notNull(ignored, "ignoring", "the predicate");
        Predicate<A> either = action -> isIgnored.test(action) || ignored.test(action);
        return new DefaultUndoReducer<T, A>(inner, isUndo, isRedo, maxSteps, either, groupOf, isClearing);
    }

    @Override
    public UndoReducer<T, A> groupBy(Function<? super A, Option<String>> chosen) {
        Require.notNull(chosen, "groupBy", "the function");
        return new DefaultUndoReducer<T, A>(inner, isUndo, isRedo, maxSteps, isIgnored, chosen, isClearing);
    }

    @Override
    public UndoReducer<T, A> clearOn(Predicate<? super A> clearing) {
        Require.notNull(clearing, "clearOn", "the predicate");
        Predicate<A> either = action -> isClearing.test(action) || clearing.test(action);
        return new DefaultUndoReducer<T, A>(inner, isUndo, isRedo, maxSteps, isIgnored, groupOf, either);
    }
}
