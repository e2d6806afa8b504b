package dev.weir.spring;

import dev.weir.store.Store;
import dev.weir.store.StoreMonitor;
import dev.weir.store.probe.Probe;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The stores of one bean, by their monitors: just one, or those that a {@link KeyedStores} has open. */
interface StoreGroup {

    /** Null for a mock, or a wrapper that hides its monitor. */
    static @Nullable StoreGroup of(Store<?, ?> store) {
        try {
            StoreMonitor monitor = store.monitor();
            return monitor instanceof Probe.Socket ? new Single(List.of(monitor)) : null;
        } catch (UnsupportedOperationException hidden) {
            return null;
        }
    }

    static boolean isClosed(@Nullable StoreMonitor store) {
        return store instanceof Probe.Socket<?, ?> socket && socket.isClosed();
    }

    static <P> List<P> pluginsOf(StoreMonitor store, Class<P> type) {
        return store instanceof Probe.Socket<?, ?> socket
                ? socket.plugins().stream()
                        .filter(type::isInstance)
                        .map(type::cast)
                        .toList()
                : List.of();
    }

    /** Those that are open now. */
    List<StoreMonitor> stores();

    /** Tells of those that are open, and of each later one before anybody gets it. */
    void watch(Consumer<StoreMonitor> watcher);

    /** A message for each store that cannot keep its changes now. */
    default Stream<String> problems() {
        return stores().stream().flatMap(Saving::failures);
    }

    record Single(List<StoreMonitor> stores) implements StoreGroup {
        @Override
        public void watch(Consumer<StoreMonitor> watcher) {
            stores.forEach(watcher);
        }
    }
}
