package dev.weir.store.reducers;

import dev.weir.selectors.equality.StandardEquality;
import dev.weir.selectors.support.Require;
import dev.weir.store.Reducer;
import dev.weir.store.UndoReducer;
import dev.weir.store.Undoable;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/** The reducer behind {@link Undoable}. It decides what an action is, and {@link UndoHistory} does it. */
public final class DefaultUndoReducer<T, A> implements UndoReducer<T, A>, Coverage {
    private static final int DEFAULT_STEPS = 100;

    private final Reducer<T, ? super A> inner;
    private final List<Jump<A>> jumps;
    private final Map<Role, Vector<Predicate<? super A>>> roles;
    private final Function<? super A, Option<String>> groupOf;
    private final int maxSteps;

    private enum Role {
        CLEARING,
        FOR_ALL_STEPS,
        LEFT_OUT,
        IGNORED,
        ENDING_GROUP
    }

    private record Jump<A>(Predicate<? super A> test, ToIntFunction<? super A> steps) {}

    /** A test that, unlike a lambda, shows its class to {@code exhaustive()}. */
    public record IsInstance(Class<?> actions) implements Predicate<Object>, Coverage {
        @Override
        public boolean test(Object action) {
            return actions.isInstance(action);
        }

        @Override
        public boolean handles(Class<?> type, boolean ifUnknown) {
            return actions.isAssignableFrom(type);
        }
    }

    private DefaultUndoReducer(
            Reducer<T, ? super A> inner,
            List<Jump<A>> jumps,
            Map<Role, Vector<Predicate<? super A>>> roles,
            Function<? super A, Option<String>> groupOf,
            int maxSteps) {
        this.inner = inner;
        this.jumps = jumps;
        this.roles = roles;
        this.groupOf = groupOf;
        this.maxSteps = maxSteps;
    }

    public static <T, A> UndoReducer<T, A> around(
            Reducer<T, ? super A> inner, Predicate<? super A> isUndo, Predicate<? super A> isRedo) {
        List<Jump<A>> jumps = List.of(new Jump<A>(isUndo, undo -> -1), new Jump<A>(isRedo, redo -> 1));
        return new DefaultUndoReducer<T, A>(
                inner, jumps, new EnumMap<>(Role.class), action -> Option.none(), DEFAULT_STEPS);
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // What has not changed is the same instance.
    public Undoable<T> reduce(Undoable<T> state, A action) {
        UndoHistory<T> history = UndoHistory.of(state);
        for (Jump<A> jump : jumps) {
            if (jump.test.test(action)) {
                UndoHistory<T> next = history.jump(jump.steps.applyAsInt(action));
                return next == history ? state : next.toUndoable(maxSteps);
            }
        }
        T present = reduced(state.present(), action);
        if (is(Role.CLEARING, action)) {
            boolean same =
                    state.past().isEmpty() && !state.canRedo() && StandardEquality.test(state.present(), present);
            return same ? state : Undoable.of(present);
        }
        UndoHistory<T> next = changed(history, present, action);
        next = is(Role.ENDING_GROUP, action) ? next.endGroup() : next;
        return next == history ? state : next.toUndoable(maxSteps);
    }

    private UndoHistory<T> changed(UndoHistory<T> history, T present, A action) {
        if (is(Role.FOR_ALL_STEPS, action)) {
            return history.amend(present, step -> unlessRefused(step, action))
                    .rewrite(step -> unlessRefused(step, action));
        }
        if (StandardEquality.test(history.present(), present)) {
            return history;
        }
        if (is(Role.LEFT_OUT, action)) {
            return history.leaveOut(present);
        }
        if (is(Role.IGNORED, action)) {
            return history.amend(present, step -> unlessRefused(step, action));
        }
        return history.step(present, Require.notNull(groupOf.apply(action), "groupBy", "the function's Option"));
    }

    private T reduced(T value, A action) {
        return Reductions.checked(inner.reduce(value, action), action, "the undoable reducer");
    }

    /** An edit of a row is rightly refused by a step from before the row was added, which must not refuse it for now. */
    private T unlessRefused(T step, A action) {
        try {
            return reduced(step, action);
        } catch (RuntimeException refused) {
            return step;
        }
    }

    private boolean is(Role role, A action) {
        Vector<Predicate<? super A>> tests = roles.get(role);
        return tests != null && tests.exists(test -> test.test(action));
    }

    /** The other roles only say what becomes of a change, which takes a handler. */
    @Override
    public boolean handles(Class<?> type, boolean ifUnknown) {
        return Coverage.of(inner, type, ifUnknown)
                || jumps.stream().anyMatch(jump -> Coverage.of(jump.test, type, ifUnknown))
                || Stream.of(Role.CLEARING, Role.ENDING_GROUP)
                        .map(role -> roles.getOrDefault(role, Vector.empty()))
                        .anyMatch(tests -> tests.exists(test -> Coverage.of(test, type, ifUnknown)));
    }

    @Override
    public UndoReducer<T, A> maxSize(int steps) {
        return new DefaultUndoReducer<T, A>(inner, jumps, roles, groupOf, Require.atLeast(1, steps, "maxSize"));
    }

    @Override
    public UndoReducer<T, A> groupBy(Function<? super A, Option<String>> chosen) {
        Require.notNull(chosen, "groupBy", "the function");
        return new DefaultUndoReducer<T, A>(inner, jumps, roles, chosen, maxSteps);
    }

    @Override
    public <J extends A> UndoReducer<T, A> jumpOn(Class<J> type, ToIntFunction<? super J> steps) {
        Require.notNull(type, "jumpOn", "the class");
        Require.notNull(steps, "jumpOn", "the function");
        List<Jump<A>> more = new ArrayList<>(jumps);
        more.add(new Jump<A>(new IsInstance(type), action -> steps.applyAsInt(type.cast(action))));
        return new DefaultUndoReducer<T, A>(inner, List.copyOf(more), roles, groupOf, maxSteps);
    }

    @Override
    public UndoReducer<T, A> ignoring(Predicate<? super A> ignored) {
        return adding(Role.IGNORED, ignored, "ignoring");
    }

    @Override
    public UndoReducer<T, A> applyingToPresentOnly(Predicate<? super A> passing) {
        return adding(Role.LEFT_OUT, passing, "applyingToPresentOnly");
    }

    @Override
    public UndoReducer<T, A> applyingToAllSteps(Predicate<? super A> lasting) {
        return adding(Role.FOR_ALL_STEPS, lasting, "applyingToAllSteps");
    }

    @Override
    public UndoReducer<T, A> endGroupOn(Predicate<? super A> ending) {
        return adding(Role.ENDING_GROUP, ending, "endGroupOn");
    }

    @Override
    public UndoReducer<T, A> clearOn(Predicate<? super A> clearing) {
        return adding(Role.CLEARING, clearing, "clearOn");
    }

    private UndoReducer<T, A> adding(Role role, Predicate<? super A> test, String operation) {
        Require.notNull(test, operation, "the predicate");
        Map<Role, Vector<Predicate<? super A>>> more = new EnumMap<>(roles);
        more.merge(role, Vector.<Predicate<? super A>>of(test), Vector::appendAll);
        return new DefaultUndoReducer<T, A>(inner, jumps, more, groupOf, maxSteps);
    }
}
