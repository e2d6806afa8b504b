package dev.weir.spring;

import dev.weir.kafka.KafkaStore;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;

/** The meters that a replica has besides those of any store. */
final class ReplicaMeters {
    private ReplicaMeters() {}

    static void bind(MeterRegistry registry, String name, KafkaStore<?, ?> replica) {
        Gauge.builder("weir.kafka.up", replica, each -> each.health().failure().isEmpty() ? 1 : 0)
                .description("Whether the replica can write and follow the others")
                .tag("store", name)
                .register(registry);
        Gauge.builder("weir.kafka.revision", replica, each -> each.health().revision())
                .description("The changes that the replica has read, to compare with the other replicas")
                .tag("store", name)
                .register(registry);
        Gauge.builder("weir.kafka.waiting", replica, each -> each.health().waiting())
                .description("The submissions that have no answer yet")
                .tag("store", name)
                .register(registry);
        FunctionCounter.builder(
                        "weir.kafka.conflicts", replica, each -> each.health().conflicts())
                .description("The times that the replica had to reduce again, because another was quicker")
                .tag("store", name)
                .register(registry);
    }
}
