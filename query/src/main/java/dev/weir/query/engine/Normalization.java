package dev.weir.query.engine;

import dev.weir.query.EntityType;
import dev.weir.query.QueryCache.Denormalizer;
import dev.weir.query.QueryCache.Normalizer;
import dev.weir.query.content.Slot;
import dev.weir.query.content.Source;
import dev.weir.query.content.Weighed;
import dev.weir.selectors.support.Erased;
import dev.weir.selectors.support.Require;
import io.vavr.control.Option;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiFunction;

/** Runs a query's normalizing step and its inverse. */
final class Normalization {
    private Normalization() {}

    static <R, N> Source.Normalized normalize(Engine engine, R response, BiFunction<R, Normalizer, N> step) {
        Map<Slot, Weighed> entities = new LinkedHashMap<>();
        N skeleton = step.apply(response, new Normalizer() {
            @Override
            public <K, V> K add(EntityType<K, V> type, V entity) {
                DefaultType<K, V> own = DefaultType.of(type, engine);
                Slot slot = own.slotOf(entity);
                entities.put(slot, own.weighed(entity));
                return Erased.cast(slot.key);
            }
        });
        return new Source.Normalized(Require.notNull(skeleton, "query", "what normalize returned"), entities);
    }

    static <R, N> R denormalize(Engine engine, Source.Resolved resolved, BiFunction<N, Denormalizer, R> step) {
        R response = step.apply(Erased.cast(resolved.skeleton()), new Denormalizer() {
            @Override
            public <K, V> Option<V> get(EntityType<K, V> type, K id) {
                Option<Object> entity =
                        resolved.entities().get(DefaultType.of(type, engine).slotOfId(id));
                if (entity == null) {
                    throw new IllegalArgumentException("denormalize: it asked " + type
                            + " for an entity that normalize did not add. Add every entity that the response needs.");
                }
                return Erased.cast(entity);
            }
        });
        return response;
    }
}
