package dev.weir.persistence;

import dev.weir.store.Store;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A store of any type on a folder, whose actions are its next states. */
final class Saved<T> implements AutoCloseable {
    final List<Throwable> reported = new CopyOnWriteArrayList<>();
    final Persistence<T> plugin;
    final Store<T, T> store;

    Saved(Persistence.Builder<T> builder, T initial) {
        this.plugin = builder.open();
        this.store = Store.builder(initial, (T old, T next) -> next)
                .plugin(plugin)
                .onError(reported::add)
                .build();
        plugin.flush().block();
    }

    void set(T next) {
        store.dispatch(next);
        plugin.flush().block();
    }

    static <T> T load(Persistence.Builder<T> builder) {
        try (Persistence<T> plugin = builder.open()) {
            return plugin.initialState(null);
        }
    }

    @Override
    public void close() {
        store.close();
    }
}
