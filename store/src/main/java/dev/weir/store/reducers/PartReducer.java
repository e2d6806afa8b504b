package dev.weir.store.reducers;

import dev.weir.selectors.support.Require;
import dev.weir.store.Lens;
import dev.weir.store.Reducer;

/** A reducer of one part, as a reducer of the whole. */
public record PartReducer<S, T, A>(Lens<S, T> part, Reducer<T, ? super A> reducer) implements Reducer<S, A>, Coverage {

    public static <S, T, A> PartReducer<S, T, A> of(Lens<S, T> part, Reducer<T, ? super A> reducer, String operation) {
        return new PartReducer<>(
                Require.notNull(part, operation, "the lens"), Require.notNull(reducer, operation, "the reducer"));
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // What has not changed is the same instance.
    public S reduce(S state, A action) {
        T before = part.apply(state);
        T after = reducePart(before, action);
        return after == before ? state : part.set(state, after);
    }

    /** A part that was null may stay null; no reducer may turn one into null. */
    T reducePart(T before, A action) {
        T after = reducer.reduce(before, action);
        return after != null || before == null ? after : Reductions.checked(after, action, "the reducer of " + part);
    }

    @Override
    public boolean handles(Class<?> type, boolean ifUnknown) {
        return Coverage.of(reducer, type, ifUnknown);
    }
}
