package dev.weir.spring;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** Waits for what happens on other threads and signals nobody, such as a count going down. */
final class Eventually {
    private Eventually() {}

    static void holds(BooleanSupplier condition) {
        Mono.fromSupplier(condition::getAsBoolean)
                .filter(holds -> holds)
                .repeatWhenEmpty(tries -> tries.delayElements(Duration.ofMillis(5), Schedulers.boundedElastic()))
                .block(Duration.ofMinutes(1));
    }
}
