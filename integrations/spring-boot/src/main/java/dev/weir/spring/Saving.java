package dev.weir.spring;

import dev.weir.persistence.Persistence;
import dev.weir.selectors.support.Erased;
import dev.weir.store.StoreMonitor;
import java.util.List;
import java.util.stream.Stream;
import reactor.core.publisher.Mono;

/** A store's {@link Persistence} plugins, of which it may have none. They need not be beans. */
final class Saving {
    private Saving() {}

    static Mono<Void> flush(StoreMonitor store) {
        return Libraries.PERSISTENCE
                ? Mono.when(pluginsOf(store).stream().map(Persistence::flush).toList())
                : Mono.empty();
    }

    /** The messages of those whose latest save has failed. */
    static Stream<String> failures(StoreMonitor store) {
        return Libraries.PERSISTENCE
                ? pluginsOf(store).stream()
                        .flatMap(saved ->
                                saved.failure().map(Throwable::getMessage).toJavaStream())
                : Stream.empty();
    }

    private static List<Persistence<?>> pluginsOf(StoreMonitor store) {
        return Erased.cast(StoreGroup.pluginsOf(store, Persistence.class));
    }
}
