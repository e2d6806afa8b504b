package dev.weir.query;

import dev.weir.query.typed.Feeds;
import dev.weir.query.typed.Unsupported;
import dev.weir.selectors.Entities;
import dev.weir.store.Effect;
import io.vavr.control.Option;
import java.util.Collections;
import java.util.function.Function;
import reactor.core.publisher.Flux;

/**
 * The entities of one type in a cache. Ids match by {@code equals}, except that whole numbers match whatever their
 * boxed type. A write here is never overwritten by the answer of a fetch or a mutation that was already under way.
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

    /**
     * Removes the entity from every request that lists it, with no fetch: the server has deleted it. A lookup by its id
     * is then empty. The cache keeps a note of that, which ages as the entity would. A type keeps as many notes as
     * entities, and at most 100,000; they take no entity's room.
     */
    default void markDeleted(K id) {
        throw Unsupported.by(this, "markDeleted");
    }

    /** Makes every request that lists the entity fetch again: at once if it is watched, and else when asked for. */
    default void invalidate(K id) {
        throw Unsupported.by(this, "invalidate");
    }

    /**
     * Streams all the cached entities of this type, with any optimistic edits: the table as it is, and then each change.
     * Each version shares its unchanged rows with the last. It fetches nothing and keeps nothing from being evicted.
     * Demand, threads and completion are as for {@link Query#watch}.
     */
    default Flux<Entities<K, V>> table() {
        throw Unsupported.by(this, "table");
    }

    /**
     * An effect that keeps the {@link #table} in a store's state, by dispatching an action for each version. The
     * functions run on the thread that changes the cache or the store.
     *
     * <pre>{@code
     * builder.effect(issues.feed(App::issues, IssuesChanged::new));
     * }</pre>
     *
     * @param target the part of the state where your reducer puts the action's value, as it is or mapped. If anything
     *     else changes that, such as a reset, the action is dispatched again, so read no more than that part
     * @param action makes the action of a version of the table
     */
    default <S, A> Effect<S, A> feed(
            Function<? super S, ?> target, Function<? super Entities<K, V>, ? extends A> action) {
        return Feeds.ofTable(this, target, action);
    }

    /** This type in one {@linkplain QueryCache#in partition}. */
    default EntityType<K, V> in(Object partition) {
        throw Unsupported.by(this, "in");
    }

    /** Removes every entity of this type, and voids the edits to them of the mutations under way. */
    void clear();
}
