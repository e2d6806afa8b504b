package dev.weir.store.core;

import dev.weir.store.Plugin;
import dev.weir.store.effects.Emitter;
import java.util.List;
import java.util.function.Consumer;

/** Where changes go once they have passed the middleware. */
sealed interface Gate<S, A> permits Committer, Relay {

    void commit(A action);

    void commitAll(List<A> actions);

    /** Takes an effect's output, which has waited for room by itself. It is dropped if it is no longer wanted. */
    void commitOutput(A action, Emitter emitter);

    void atomically(Consumer<Plugin.Control<S, A>> work);
}
