package dev.weir.store.reducers;

import dev.weir.store.Reducer;

/** One reducer after another. */
public record Chain<S, A>(Reducer<S, A> first, Reducer<S, ? super A> second) implements Reducer<S, A>, Coverage {

    @Override
    public S reduce(S state, A action) {
        return second.reduce(Reductions.checked(first.reduce(state, action), action, "the reducer"), action);
    }

    @Override
    public boolean handles(Class<?> type, boolean ifUnknown) {
        return Coverage.of(first, type, ifUnknown) || Coverage.of(second, type, ifUnknown);
    }
}
