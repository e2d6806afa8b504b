package dev.weir.store.reducers;

import dev.weir.store.Reducer;
import java.util.function.Function;

/** A reducer of its own actions, among an application's. It answers for all actions of its class. */
public record MountedReducer<S, W, A>(Class<W> actions, Function<? super W, ? extends A> unwrap, Reducer<S, A> reducer)
        implements Reducer<S, Object>, Coverage {

    @Override
    public S reduce(S state, Object action) {
        return actions.isInstance(action) ? reducer.reduce(state, unwrap.apply(actions.cast(action))) : state;
    }

    @Override
    public boolean handles(Class<?> type, boolean ifUnknown) {
        return actions.isAssignableFrom(type);
    }
}
