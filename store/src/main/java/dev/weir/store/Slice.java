package dev.weir.store;

import dev.weir.selectors.equality.StandardEquality;
import dev.weir.selectors.support.Require;
import dev.weir.store.reducers.Reductions;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * One part of a state, and the reducer that looks after it.
 *
 * @param <S> the whole state
 * @param <T> the part
 * @param <A> the actions
 * @see Reducers#slice
 */
public final class Slice<S, T, A> {
    private final Function<S, T> part;
    private final Reducer<T, ? super A> reducer;

    Slice(Function<S, T> part, Reducer<T, ? super A> reducer) {
        this.part = Require.notNull(part, "slice", "the accessor");
        this.reducer = Require.notNull(reducer, "slice", "the reducer");
    }

    /**
     * Makes this one slice a reducer of the whole state.
     *
     * @param wither copies a state with another value for the part; it is called only if the part changed
     */
    public Reducer<S, A> writtenBy(BiFunction<S, T, S> wither) {
        Require.notNull(wither, "writtenBy", "the function");
        return (state, action) -> {
            T before = read(state);
            T after = reduce(before, action, "the slice's reducer");
            return StandardEquality.test(before, after) ? state : wither.apply(state, after);
        };
    }

    T read(S state) {
        return part.apply(state);
    }

    /** A part that was null may stay null; no reducer may turn one into null. */
    T reduce(T before, A action, String who) {
        T after = reducer.reduce(before, action);
        return before == null ? after : Reductions.checked(after, action, who);
    }
}
