package dev.weir.query;

import io.vavr.control.Option;
import java.util.Collections;

/**
 * The entities of one type in a cache. Ids match by {@code equals}, except that whole numbers match whatever their
 * boxed type. A write here is never overwritten by a response that was already under way.
 *
 * @param <K> the id
 * @param <V> the entity
 */
public interface EntityType<K, V> {

    /** The cached entity, with any optimistic edits. It never fetches. */
    Option<V> get(K id);

    /** Adds or replaces the entity. Every request that lists it now shows it. */
    default void put(V entity) {
        putAll(Collections.singletonList(entity));
    }

    /** Adds or replaces the entities, as one step. If one has no id, none is stored. */
    void putAll(Iterable<? extends V> entities);

    /**
     * Removes the entity. A request that lists it is fetched again: at once if it is watched, and else when asked for.
     */
    void remove(K id);

    /** Removes every entity of this type, and voids the edits to them of the mutations under way. */
    void clear();
}
