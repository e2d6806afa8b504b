package dev.weir.query.engine;

import dev.weir.query.EntityType;
import dev.weir.query.QueryCache;
import dev.weir.query.content.Edit;
import dev.weir.query.content.Slot;
import dev.weir.selectors.support.Erased;
import dev.weir.selectors.support.Require;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/** One run of a mutation, from its optimistic edits to their confirmation or rollback. */
final class Mutation {
    private final AtomicBoolean ended = new AtomicBoolean();
    private final Engine engine;
    private final Map<Slot, List<Edit>> optimistic;

    /** Names the mutation. The cache's lock guards it. */
    private long begunAt;

    private Mutation(Engine engine, Consumer<QueryCache.Edits> edits) {
        this.engine = engine;
        this.optimistic = collect(edits);
    }

    /** Without {@code confirmed}, the optimistic edits are what a success keeps. */
    static <T> Mono<T> run(
            Engine engine,
            Mono<T> request,
            Consumer<QueryCache.Edits> optimistic,
            @Nullable BiConsumer<? super T, QueryCache.Edits> confirmed) {
        return Mono.using(
                () -> new Mutation(engine, optimistic).begin(),
                mutation -> request.doOnSuccess(value -> mutation.end(
                        value == null || confirmed == null
                                ? mutation.optimistic
                                : mutation.collect(edits -> confirmed.accept(value, edits)))),
                mutation -> mutation.end(Map.of()));
    }

    private Mutation begin() {
        engine.run("mutate", step -> {
            begunAt = engine.tick();
            engine.entities.begin(begunAt, optimistic, step);
        });
        return this;
    }

    private void end(Map<Slot, List<Edit>> confirmed) {
        if (ended.compareAndSet(false, true)) {
            engine.runIfOpen(step -> engine.entities.end(begunAt, optimistic.keySet(), confirmed, engine.tick(), step));
        }
    }

    private Map<Slot, List<Edit>> collect(Consumer<QueryCache.Edits> declare) {
        Collector collector = new Collector();
        try {
            declare.accept(collector);
        } finally {
            collector.open = false;
        }
        return collector.edits;
    }

    private final class Collector implements QueryCache.Edits {
        final Map<Slot, List<Edit>> edits = new LinkedHashMap<>();
        volatile boolean open = true;

        private void add(Slot slot, Edit edit) {
            if (!open) {
                throw new IllegalStateException(
                        "mutate: its function has returned. Make every edit inside that function.");
            }
            edits.computeIfAbsent(slot, unedited -> new ArrayList<>()).add(edit);
        }

        @Override
        public <K, V> void put(EntityType<K, V> type, V entity) {
            DefaultType<K, V> own = DefaultType.of(type, engine);
            add(own.slotOf(entity), new Edit.Put(own.weighed(entity)));
        }

        @Override
        public <K, V> void update(EntityType<K, V> type, K id, UnaryOperator<V> change) {
            DefaultType<K, V> own = DefaultType.of(type, engine);
            Require.notNull(change, "update", "the function");
            add(
                    own.slotOfId(id),
                    new Edit.Update(entity -> own.weighed(Require.notNull(
                            change.apply(Erased.cast(entity.value())), "update", "the changed entity"))));
        }

        @Override
        public <K, V> void remove(EntityType<K, V> type, K id) {
            add(DefaultType.of(type, engine).slotOfId(id), new Edit.Remove());
        }
    }
}
