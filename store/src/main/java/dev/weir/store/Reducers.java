package dev.weir.store;

import dev.weir.selectors.support.Require;
import dev.weir.store.reducers.DefaultUndoReducer;
import dev.weir.store.reducers.HandlerTable;
import io.vavr.Function3;
import io.vavr.Function4;
import io.vavr.Function5;
import io.vavr.Function6;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Builds reducers from smaller ones. Every function given here, or to what is built here, runs as part of the {@link
 * Reducer}, under its rules.
 */
public final class Reducers {
    private Reducers() {}

    /**
     * Starts a reducer that picks a handler by the action's class.
     *
     * <pre>{@code
     * Reducer<App, Action> reducer = Reducers.handlers(App.class, Action.class)
     *         .on(Add.class, (app, add) -> app.plus(add.title()))
     *         .on(Clear.class, (app, clear) -> App.EMPTY)
     *         .exhaustive();
     * }</pre>
     */
    public static <S, A> Handlers<S, A> handlers(Class<S> state, Class<A> actions) {
        Require.notNull(state, "Reducers.handlers", "the state class");
        return handlers(actions);
    }

    /** The same for a state whose type has no class literal: {@code Reducers.<Vector<Todo>, Action>handlers(..)}. */
    public static <S, A> Handlers<S, A> handlers(Class<A> actions) {
        return new HandlerTable<>(Require.notNull(actions, "Reducers.handlers", "the action class"));
    }

    /**
     * Gives a reducer undo and redo. Wrap the whole state's reducer, or one slice's. The actions that undo and redo do
     * not reach the inner reducer.
     *
     * <pre>{@code
     * Reducer<Undoable<Text>, Action> editor = undoable(TEXT, Undo.class, Redo.class);
     * }</pre>
     */
    public static <T, A> UndoReducer<T, A> undoable(
            Reducer<T, A> reducer, Class<? extends A> undo, Class<? extends A> redo) {
        return undoable(
                reducer,
                new DefaultUndoReducer.IsInstance(Require.notNull(undo, "undoable", "the class that undoes")),
                new DefaultUndoReducer.IsInstance(Require.notNull(redo, "undoable", "the class that redoes")));
    }

    /** The same for actions that their class does not tell apart, such as an enum's constants. */
    public static <T, A> UndoReducer<T, A> undoable(
            Reducer<T, A> reducer, Predicate<? super A> isUndo, Predicate<? super A> isRedo) {
        return DefaultUndoReducer.around(
                Require.notNull(reducer, "undoable", "the reducer"),
                Require.notNull(isUndo, "undoable", "isUndo"),
                Require.notNull(isRedo, "undoable", "isRedo"));
    }

    /** A part of the state with its reducer, which gets every action. */
    public static <S, T, A> Slice<S, T, A> slice(Function<S, T> part, Reducer<T, ? super A> reducer) {
        return new Slice<>(part, reducer);
    }

    /** A part of the state that no action changes. */
    public static <S, T, A> Slice<S, T, A> keep(Function<S, T> part) {
        return new Slice<>(part, (value, action) -> value);
    }

    /**
     * Combines one slice for each of a record's components, in the constructor's order. The state stays the same
     * instance when no slice changed, and so does each unchanged slice. {@link Handlers#slice} takes any number of slices
     * in any order. Here the compiler cannot see that two of one type are swapped; the first dispatch that shows it throws
     * an {@code IllegalStateException}.
     *
     * <pre>{@code
     * Reducer<App, Action> reducer = combine(App::new, slice(App::todos, Todos::reduce), slice(App::query, Query::reduce));
     * }</pre>
     */
    public static <S, A, T1, T2> Reducer<S, A> combine(
            BiFunction<T1, T2, S> constructor, Slice<S, T1, A> s1, Slice<S, T2, A> s2) {
        return Combination.of(
                constructor, parts -> constructor.apply(parts.get(0), parts.get(1)), Arrays.asList(s1, s2));
    }

    /** Combines three slices. */
    public static <S, A, T1, T2, T3> Reducer<S, A> combine(
            Function3<T1, T2, T3, S> constructor, Slice<S, T1, A> s1, Slice<S, T2, A> s2, Slice<S, T3, A> s3) {
        return Combination.of(
                constructor,
                parts -> constructor.apply(parts.get(0), parts.get(1), parts.get(2)),
                Arrays.asList(s1, s2, s3));
    }

    /** Combines four slices. */
    public static <S, A, T1, T2, T3, T4> Reducer<S, A> combine(
            Function4<T1, T2, T3, T4, S> constructor,
            Slice<S, T1, A> s1,
            Slice<S, T2, A> s2,
            Slice<S, T3, A> s3,
            Slice<S, T4, A> s4) {
        return Combination.of(
                constructor,
                parts -> constructor.apply(parts.get(0), parts.get(1), parts.get(2), parts.get(3)),
                Arrays.asList(s1, s2, s3, s4));
    }

    /** Combines five slices. */
    public static <S, A, T1, T2, T3, T4, T5> Reducer<S, A> combine(
            Function5<T1, T2, T3, T4, T5, S> constructor,
            Slice<S, T1, A> s1,
            Slice<S, T2, A> s2,
            Slice<S, T3, A> s3,
            Slice<S, T4, A> s4,
            Slice<S, T5, A> s5) {
        return Combination.of(
                constructor,
                parts -> constructor.apply(parts.get(0), parts.get(1), parts.get(2), parts.get(3), parts.get(4)),
                Arrays.asList(s1, s2, s3, s4, s5));
    }

    /** Combines six slices. */
    public static <S, A, T1, T2, T3, T4, T5, T6> Reducer<S, A> combine(
            Function6<T1, T2, T3, T4, T5, T6, S> constructor,
            Slice<S, T1, A> s1,
            Slice<S, T2, A> s2,
            Slice<S, T3, A> s3,
            Slice<S, T4, A> s4,
            Slice<S, T5, A> s5,
            Slice<S, T6, A> s6) {
        return Combination.of(
                constructor,
                parts -> constructor.apply(
                        parts.get(0), parts.get(1), parts.get(2), parts.get(3), parts.get(4), parts.get(5)),
                Arrays.asList(s1, s2, s3, s4, s5, s6));
    }

    /** Combines seven slices. */
    public static <S, A, T1, T2, T3, T4, T5, T6, T7> Reducer<S, A> combine(
            io.vavr.Function7<T1, T2, T3, T4, T5, T6, T7, S> constructor,
            Slice<S, T1, A> s1,
            Slice<S, T2, A> s2,
            Slice<S, T3, A> s3,
            Slice<S, T4, A> s4,
            Slice<S, T5, A> s5,
            Slice<S, T6, A> s6,
            Slice<S, T7, A> s7) {
        return Combination.of(
                constructor,
                parts -> constructor.apply(
                        parts.get(0),
                        parts.get(1),
                        parts.get(2),
                        parts.get(3),
                        parts.get(4),
                        parts.get(5),
                        parts.get(6)),
                Arrays.asList(s1, s2, s3, s4, s5, s6, s7));
    }

    /** Combines eight slices. */
    public static <S, A, T1, T2, T3, T4, T5, T6, T7, T8> Reducer<S, A> combine(
            io.vavr.Function8<T1, T2, T3, T4, T5, T6, T7, T8, S> constructor,
            Slice<S, T1, A> s1,
            Slice<S, T2, A> s2,
            Slice<S, T3, A> s3,
            Slice<S, T4, A> s4,
            Slice<S, T5, A> s5,
            Slice<S, T6, A> s6,
            Slice<S, T7, A> s7,
            Slice<S, T8, A> s8) {
        return Combination.of(
                constructor,
                parts -> constructor.apply(
                        parts.get(0),
                        parts.get(1),
                        parts.get(2),
                        parts.get(3),
                        parts.get(4),
                        parts.get(5),
                        parts.get(6),
                        parts.get(7)),
                Arrays.asList(s1, s2, s3, s4, s5, s6, s7, s8));
    }
}
