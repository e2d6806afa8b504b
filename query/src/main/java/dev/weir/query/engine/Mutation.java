package dev.weir.query.engine;

import dev.weir.query.content.CacheStep;
import dev.weir.query.content.Edit;
import dev.weir.query.content.MutatedEntities;
import dev.weir.query.content.Slot;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;
import reactor.util.context.ContextView;

/** One run of a mutation, from its optimistic edits to their confirmation or rollback. */
public final class Mutation {
    private final AtomicBoolean ended = new AtomicBoolean();
    private final Partition partition;
    private final Changes optimistic;
    private final Object era;

    /** Its place in the order of events, which also names it. */
    private final long begunAt;

    /**
     * What one of its functions asked for.
     *
     * @param staleTags these and the stale entities are invalidated when it ends
     */
    public record Changes(Map<Slot, List<Edit>> edits, Set<Slot> staleTags, Set<Slot> staleEntities) {
        static final Changes NONE = new Changes(Map.of(), Set.of(), Set.of());
    }

    private Mutation(Partition partition, Changes optimistic, CacheStep step) {
        this.partition = partition;
        this.optimistic = optimistic;
        this.era = partition.era;
        this.begunAt = partition.timeline.begin();
        try {
            partition.entities.mutated.begin(begunAt, optimistic.edits, step);
        } catch (Throwable failure) {
            partition.timeline.end(begunAt);
            throw failure;
        }
    }

    /** Both functions get the partition's key. Without {@code confirmed}, the optimistic edits are what a success keeps. */
    public static <T> Mono<T> run(
            Engine engine,
            Mono<T> request,
            Function<Slot, Changes> optimistic,
            @Nullable BiFunction<Slot, T, Changes> confirmed) {
        return Mono.deferContextual(context -> {
            Slot key = engine.partitionOf(context, "mutate");
            return Mono.using(
                    () -> begin(engine, key, optimistic.apply(key)),
                    mutation -> request.contextWrite(inner -> inner.put(mutation.partition, mutation.era))
                            .doOnError(failure -> mutation.end(outcomeOf(failure), Changes.NONE))
                            .doOnSuccess(value -> mutation.end(
                                    MutatedEntities.Outcome.CONFIRMED,
                                    value == null || confirmed == null
                                            ? mutation.optimistic
                                            : confirmed.apply(key, value))),
                    mutation -> mutation.end(MutatedEntities.Outcome.UNKNOWN, Changes.NONE));
        });
    }

    /** The era that a subscriber belongs to: that in which its mutation began, if it is part of one. */
    static Object eraOf(ContextView context, Partition partition) {
        return Objects.requireNonNull(context.getOrDefault(partition, partition.era));
    }

    private static Mutation begin(Engine engine, Slot key, Changes optimistic) {
        AtomicReference<Mutation> begun = new AtomicReference<>();
        engine.run("mutate", key, (partition, step) -> begun.set(new Mutation(partition, optimistic, step)));
        return Objects.requireNonNull(begun.get());
    }

    /**
     * A timeout or a broken connection is no answer, so the server may have carried the request out. Each HTTP
     * client has timeouts of its own, which share nothing but the word.
     */
    private static MutatedEntities.Outcome outcomeOf(Throwable failure) {
        boolean unanswered = Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(16)
                .anyMatch(cause -> cause instanceof IOException
                        || cause instanceof CancellationException
                        || cause.getClass().getSimpleName().contains("Timeout"));
        return unanswered ? MutatedEntities.Outcome.UNKNOWN : MutatedEntities.Outcome.REFUSED;
    }

    private void end(MutatedEntities.Outcome outcome, Changes confirmed) {
        if (!ended.compareAndSet(false, true)) {
            return;
        }
        partition.engine.resume(partition, step -> {
            partition.timeline.end(begunAt);
            partition.entities.mutated.end(begunAt, outcome, optimistic.edits.keySet(), confirmed.edits, step);
            for (Changes changes : List.of(optimistic, confirmed)) {
                partition.invalidateTags(changes.staleTags, step);
                changes.staleEntities.forEach(entity -> partition.entities.doubt(entity, step));
            }
        });
    }
}
