package dev.weir.query.typed;

import dev.weir.query.content.CacheStep;
import dev.weir.query.content.Slot;
import dev.weir.query.engine.Engine;
import dev.weir.query.engine.Partition;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * The part of a cache that a type, a query or a cache's view works on.
 *
 * @param partition null unless one was chosen by hand
 */
record Scope(Engine engine, @Nullable Slot partition) {

    Scope in(Object key) {
        return new Scope(engine, engine.partitionNamed(key));
    }

    <T> Mono<T> bind(Mono<T> work) {
        return partition == null ? work : work.contextWrite(engine.choosing(partition));
    }

    <T> Flux<T> bind(Flux<T> work) {
        return partition == null ? work : work.contextWrite(engine.choosing(partition));
    }

    /** For what brings data or gives it away, and so needs to know whose. */
    void run(String operation, BiConsumer<Partition, CacheStep> work) {
        engine.run(operation, partition, work);
    }

    <T> T read(String operation, BiFunction<Partition, CacheStep, T> work) {
        AtomicReference<T> result = new AtomicReference<>();
        run(operation, (chosen, step) -> result.set(work.apply(chosen, step)));
        return Objects.requireNonNull(result.get());
    }

    /** For what only takes data away, and so is safe for all partitions. */
    void runEverywhere(String operation, BiConsumer<Partition, CacheStep> work) {
        engine.runEverywhere(operation, partition, work);
    }
}
