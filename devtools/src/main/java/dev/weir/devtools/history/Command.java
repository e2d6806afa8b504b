package dev.weir.devtools.history;

import dev.weir.store.Reducer;

/** One change to a history. It is pure, and runs under the store's lock. */
@FunctionalInterface
public interface Command<S, A> {
    Timeline<S, A> apply(Timeline<S, A> timeline, Reducer<S, A> reducer);
}
