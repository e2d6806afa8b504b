package dev.weir.query.typed;

import dev.weir.query.EntityType;
import dev.weir.query.QueryCache.Normalizer;
import dev.weir.query.content.Response;
import dev.weir.query.content.Shape;
import dev.weir.query.content.Slot;
import dev.weir.query.content.Weighed;
import dev.weir.query.engine.Engine;
import dev.weir.selectors.support.Erased;
import dev.weir.selectors.support.Require;
import io.vavr.collection.Seq;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

/** Takes the entities out of one response. */
final class Normalization implements Normalizer {
    private final Shape shape = new Shape();
    private final List<Weighed> entities = new ArrayList<>();
    private final Engine engine;
    private boolean open = true;

    private Normalization(Engine engine) {
        this.engine = engine;
    }

    static <R, N> Response normalize(Engine engine, R response, BiFunction<R, Normalizer, N> step) {
        Normalization parts = new Normalization(engine);
        N skeleton = Require.notNull(step.apply(response, parts), "query", "what normalize returned");
        parts.open = false;
        return new Response(skeleton, parts.shape, parts.entities, 0);
    }

    @Override
    public <K, V> K add(EntityType<K, V> type, V entity) {
        if (!open) {
            throw new IllegalStateException("normalize: it has returned. Add every entity inside that function.");
        }
        DefaultType<K, V> own = DefaultType.of(type, engine);
        Slot slot = own.slotOf(entity);
        Weighed weighed = own.region.weighed(entity);
        int position = shape.add(slot);
        if (position == entities.size()) {
            entities.add(weighed);
        } else {
            entities.set(position, own.region.merged(entities.get(position), weighed));
        }
        return Erased.cast(slot.key);
    }

    @Override
    public <K, V> Seq<K> addAll(EntityType<K, V> type, Iterable<? extends V> entities) {
        return Normalizer.super.addAll(type, SealedSeq.<V>unsealed(entities));
    }
}
