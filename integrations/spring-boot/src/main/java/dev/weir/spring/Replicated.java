package dev.weir.spring;

import dev.weir.kafka.KafkaStore;
import dev.weir.store.StoreMonitor;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A bean that is one replica of a store on Kafka. */
record Replicated(KafkaStore<?, ?> store) implements StoreGroup {
    @Override
    public List<StoreMonitor> stores() {
        return List.of(store.monitor());
    }

    @Override
    public void watch(Consumer<StoreMonitor> watcher) {
        watcher.accept(store.monitor());
    }

    @Override
    public Stream<String> problems() {
        return store.health().failure().map(Throwable::getMessage).toJavaStream();
    }
}
