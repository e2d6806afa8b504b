package dev.weir.query.typed;

import dev.weir.query.EntityType;
import dev.weir.query.content.Region;
import dev.weir.query.content.Slot;
import dev.weir.query.content.Weighed;
import dev.weir.query.engine.Engine;
import dev.weir.query.engine.Streams;
import dev.weir.selectors.Entities;
import dev.weir.selectors.support.Erased;
import dev.weir.selectors.support.Require;
import io.vavr.control.Option;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import reactor.core.publisher.Flux;

/** An entity type: the typed face of a region, in one partition or in whichever the subscriber's context names. */
final class DefaultType<K, V> implements EntityType<K, V> {
    final Region region;
    final Function<? super V, ? extends K> idOf;

    final Scope scope;

    DefaultType(Scope scope, Region region, Function<? super V, ? extends K> idOf) {
        this.scope = scope;
        this.region = region;
        this.idOf = idOf;
    }

    /** Checks that a type that the user handed back is one of this cache's. */
    static <K, V> DefaultType<K, V> of(EntityType<K, V> type, Engine engine) {
        if (Require.notNull(type, "query cache", "the entity type") instanceof DefaultType<K, V> own
                && own.scope.engine() == engine) {
            return own;
        }
        throw new IllegalArgumentException(
                "query cache: " + type + " belongs to another cache. Declare it on this one.");
    }

    Slot slotOfId(K id) {
        return new Slot(region, id != null ? id : Require.notNull(id, toString(), "the id"));
    }

    Slot slotOf(V entity) {
        K id = idOf.apply(entity != null ? entity : Require.notNull(entity, toString(), "an entity"));
        if (id == null) {
            throw new IllegalArgumentException(this + ": an entity has no id, so nothing was stored."
                    + " Give every entity an id, or leave such ones out of the response.");
        }
        return new Slot(region, id);
    }

    @Override
    public Option<V> get(K id) {
        Slot slot = slotOfId(id);
        return Erased.cast(scope.read("get", (partition, step) -> partition.entities.read(slot, step)));
    }

    @Override
    public void putAll(Iterable<? extends V> entities) {
        Map<Slot, Weighed> checked = new LinkedHashMap<>();
        for (V entity : Require.notNull(entities, "putAll", "the collection")) {
            checked.merge(slotOf(entity), region.weighed(entity), region::merged);
        }
        scope.run("put", (partition, step) -> partition.entities.putAll(checked, step));
    }

    @Override
    public void remove(K id) {
        Slot slot = slotOfId(id);
        scope.runEverywhere("remove", (partition, step) -> partition.entities.remove(slot, null, step));
    }

    @Override
    public void markDeleted(K id) {
        Slot slot = slotOfId(id);
        scope.runEverywhere(
                "markDeleted", (partition, step) -> partition.entities.remove(slot, Weighed.DELETION, step));
    }

    @Override
    public void invalidate(K id) {
        Slot slot = slotOfId(id);
        scope.runEverywhere("invalidate", (partition, step) -> partition.entities.doubt(slot, step));
    }

    @Override
    public void clear() {
        scope.runEverywhere("clear", (partition, step) -> partition.entities.clear(region, step));
    }

    @Override
    public Flux<Entities<K, V>> table() {
        return Erased.cast(scope.bind(Streams.ofType(scope.engine(), region)));
    }

    @Override
    public EntityType<K, V> in(Object partition) {
        return new DefaultType<>(scope.in(partition), region, idOf);
    }

    @Override
    public String toString() {
        return "entity type '" + region.name + "'";
    }
}
