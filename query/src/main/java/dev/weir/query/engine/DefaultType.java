package dev.weir.query.engine;

import dev.weir.query.EntityType;
import dev.weir.query.content.CacheRegion;
import dev.weir.query.content.CacheSettings;
import dev.weir.query.content.Slot;
import dev.weir.query.content.Weighed;
import dev.weir.selectors.support.Erased;
import dev.weir.selectors.support.Require;
import io.vavr.control.Option;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An entity type: the typed face of a region. */
final class DefaultType<K, V> implements EntityType<K, V> {
    final CacheRegion region;

    private final Engine engine;
    private final Function<? super V, ? extends K> idOf;

    DefaultType(Engine engine, CacheRegion region, Function<? super V, ? extends K> idOf) {
        this.engine = engine;
        this.region = region;
        this.idOf = idOf;
    }

    /** Checks that a type that the user handed back is one of this cache's. */
    static <K, V> DefaultType<K, V> of(EntityType<K, V> type, Engine engine) {
        if (Require.notNull(type, "query cache", "the entity type") instanceof DefaultType<K, V> own
                && own.engine == engine) {
            return own;
        }
        throw new IllegalArgumentException(
                "query cache: " + type + " belongs to another cache. Declare it on this one.");
    }

    Slot slotOfId(K id) {
        return new Slot(region, Require.notNull(id, toString(), "the id"));
    }

    Slot slotOf(V entity) {
        K id = idOf.apply(Require.notNull(entity, toString(), "an entity"));
        if (id == null) {
            throw new IllegalArgumentException(this + ": an entity has no id, so nothing was stored."
                    + " Give every entity an id, or leave such ones out of the response.");
        }
        return new Slot(region, id);
    }

    Weighed weighed(V entity) {
        return new Weighed(entity, region.options.weigh(entity));
    }

    @Override
    public Option<V> get(K id) {
        Slot slot = slotOfId(id);
        AtomicReference<@Nullable Option<Object>> found = new AtomicReference<>();
        engine.run(
                "get",
                step -> found.set(
                        engine.entities.use(slot, CacheSettings.NONE, step) ? engine.entities.visible(slot) : null));
        return found.get() == null ? Option.none() : Erased.cast(found.get());
    }

    @Override
    public void putAll(Iterable<? extends V> entities) {
        Map<Slot, Weighed> checked = new LinkedHashMap<>();
        for (V entity : Require.notNull(entities, "putAll", "the collection")) {
            checked.put(slotOf(entity), weighed(entity));
        }
        engine.run("put", step -> {
            long tick = engine.tick();
            checked.forEach((slot, entity) -> engine.entities.write(slot, entity, tick, false, step));
        });
    }

    @Override
    public void remove(K id) {
        Slot slot = slotOfId(id);
        engine.run("remove", step -> engine.entities.remove(slot, engine.tick(), step));
    }

    @Override
    public void clear() {
        engine.run("clear", step -> engine.entities.clear(region, engine.tick(), step));
    }

    @Override
    public String toString() {
        return "entity type '" + region.name + "'";
    }
}
