package dev.weir.query;

import dev.weir.query.engine.DefaultCache;
import dev.weir.selectors.support.Require;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.time.InstantSource;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import reactor.core.publisher.Mono;

/**
 * A normalized cache of remote requests. A request keeps only ids, and each entity lives once, so a change to it shows
 * in every request that lists it. Every method here and on its types and queries is safe to call from any thread.
 *
 * <pre>{@code
 * QueryCache cache = QueryCache.create();
 * EntityType<Long, Post> posts = cache.entityType("posts", Post::id);
 * Query<String, Seq<Post>> byTopic = cache.listQuery("byTopic", posts, api::postsOn);
 * Mono<Seq<Post>> birds = byTopic.get("birds");
 * }</pre>
 *
 * <p>A query's fetch function runs outside the cache's lock, on the thread whose call made the fetch necessary, so it
 * must not block. If it throws or returns null, the request fails.
 */
public interface QueryCache extends AutoCloseable {

    /** A cache that keeps 10,000 requests for each query and 50,000 entities of each type, of any age. */
    static QueryCache create() {
        return create(CacheOptions.defaults());
    }

    /** A cache with these defaults for each of its types and queries. */
    static QueryCache create(CacheOptions<Object, Object> defaults) {
        return create(defaults, InstantSource.system());
    }

    /** A cache with these defaults that tells ages by this clock. */
    static QueryCache create(CacheOptions<Object, Object> defaults, InstantSource clock) {
        return new DefaultCache(defaults, Require.notNull(clock, "QueryCache.create", "the clock"));
    }

    /**
     * Declares a type of entity, under a name that no other type has. The function runs on the thread that writes an
     * entity, and if it throws nothing is stored.
     */
    default <K, V> EntityType<K, V> entityType(String name, Function<? super V, ? extends K> idOf) {
        return entityType(name, idOf, CacheOptions.defaults());
    }

    /** Declares a type of entity with options that override the cache's. */
    <K, V> EntityType<K, V> entityType(
            String name, Function<? super V, ? extends K> idOf, CacheOptions<? super K, ? super V> options);

    /** Declares a query whose response is a list of entities, under a name that no other query has. */
    default <P, K, V> Query<P, Seq<V>> listQuery(
            String name,
            EntityType<K, V> type,
            Function<? super P, ? extends Mono<? extends Iterable<? extends V>>> fetch) {
        return listQuery(name, type, fetch, CacheOptions.defaults());
    }

    /** Declares a list query with options that override the cache's. */
    <P, K, V> Query<P, Seq<V>> listQuery(
            String name,
            EntityType<K, V> type,
            Function<? super P, ? extends Mono<? extends Iterable<? extends V>>> fetch,
            CacheOptions<? super P, ? super Seq<V>> options);

    /** Declares a query for one entity by its id. It does not fetch an entity that any request has brought. */
    default <K, V> Query<K, V> entityQuery(
            String name, EntityType<K, V> type, Function<? super K, ? extends Mono<? extends V>> fetch) {
        return entityQuery(name, type, fetch, CacheOptions.defaults());
    }

    /** Declares an entity query with options that override the cache's. */
    <K, V> Query<K, V> entityQuery(
            String name,
            EntityType<K, V> type,
            Function<? super K, ? extends Mono<? extends V>> fetch,
            CacheOptions<? super K, ? super V> options);

    /**
     * Declares a query whose response has any shape: several types, headers, a page cursor. Both steps must be pure.
     * They run outside the cache's lock, on the thread that brings the response, and the second again for each reader.
     * What they throw fails the request, and nothing is stored.
     *
     * @param normalize hands the entities over, and returns what else the request keeps: their ids and any extra data
     * @param denormalize its inverse, which makes the response for a hit and for a miss alike
     */
    default <P, R, N> Query<P, R> query(
            String name,
            Function<? super P, ? extends Mono<R>> fetch,
            BiFunction<R, Normalizer, N> normalize,
            BiFunction<N, Denormalizer, R> denormalize) {
        return query(name, fetch, normalize, denormalize, CacheOptions.defaults());
    }

    /** Declares a query of any shape with options that override the cache's. */
    <P, R, N> Query<P, R> query(
            String name,
            Function<? super P, ? extends Mono<R>> fetch,
            BiFunction<R, Normalizer, N> normalize,
            BiFunction<N, Denormalizer, R> denormalize,
            CacheOptions<? super P, ? super R> options);

    /**
     * Runs a request that changes data, for each subscriber. The edits show at once. They are kept if the request
     * completes, and rolled back if it fails or is cancelled, without touching other mutations' edits. They are made on
     * the subscribing thread, and if that throws the request is never made. Otherwise the {@code Mono} signals what the
     * request does.
     */
    <T> Mono<T> mutate(Mono<T> request, Consumer<Edits> optimistic);

    /**
     * The same, but when the request gives a value, the edits made from that take the place of the optimistic ones.
     * They are made on the request's thread, and if that throws all is rolled back and the {@code Mono} fails.
     */
    <T> Mono<T> mutate(Mono<T> request, Consumer<Edits> optimistic, BiConsumer<? super T, Edits> confirmed);

    /** {@linkplain Query#invalidateAll Invalidates} every query. The entities stay. */
    void invalidateAll();

    /** Invalidates every query and {@linkplain EntityType#clear clears} every type, as one step. */
    void clear();

    /**
     * Cancels the fetches, fails their callers, and completes the watches. Later use fails, except for a request that
     * bypasses the cache.
     */
    @Override
    void close();

    /** Takes the entities out of a response. */
    interface Normalizer {

        /** Stores the entity with the request, and returns its id. */
        <K, V> K add(EntityType<K, V> type, V entity);

        /** Stores the entities with the request, and returns their ids in order. */
        default <K, V> Seq<K> addAll(EntityType<K, V> type, Iterable<? extends V> entities) {
            return Vector.<V>ofAll(entities).map(entity -> add(type, entity));
        }
    }

    /** Puts the current entities back into a response. It knows those that were added when it was normalized. */
    interface Denormalizer {

        /** The entity, or {@code None} if an optimistic edit has removed it. */
        <K, V> Option<V> get(EntityType<K, V> type, K id);

        /** The entities in order, without those that an optimistic edit has removed. */
        default <K, V> Seq<V> getAll(EntityType<K, V> type, Iterable<? extends K> ids) {
            return Vector.<K>ofAll(ids).flatMap(id -> get(type, id));
        }
    }

    /** Collects a mutation's edits. */
    interface Edits {

        /** Adds or replaces the entity. */
        <K, V> void put(EntityType<K, V> type, V entity);

        /**
         * Changes the entity, if it is there. The function must be pure and quick: it runs under the cache's lock, and
         * again whenever what lies below the edit changes. If it throws the first time the mutation fails before its
         * request; later, the edit is skipped. Prefer "set to 5" to "add 1": a refetch may bring the change while the
         * edit is pending.
         */
        <K, V> void update(EntityType<K, V> type, K id, UnaryOperator<V> change);

        /** Removes the entity. While the edit is pending, lists leave it out and are not fetched again. */
        <K, V> void remove(EntityType<K, V> type, K id);
    }
}
