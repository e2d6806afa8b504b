package dev.weir.query;

import dev.weir.query.typed.DefaultCache;
import dev.weir.query.typed.Unsupported;
import dev.weir.selectors.Entities;
import dev.weir.selectors.support.Require;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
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
 * must not block. If it throws or returns null, the request fails. It may {@code get} or {@code watch} other
 * requests, and then depends on them: it runs again when what it has looked at changes. If that was more than 100
 * entities, it does so after a pause, on the {@linkplain CacheOptions#timedBy timer}'s thread.
 *
 * <p>Callers share responses whatever their contexts. On a server, either the parameter and the ids must identify the
 * user, or the cache must be {@linkplain CacheOptions#partitionBy partitioned}.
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
        return DefaultCache.create(defaults, Require.notNull(clock, "QueryCache.create", "the clock"));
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

    /**
     * Declares a list query whose response is a table in the server's order, for selectors. A watched one changes by
     * single rows.
     */
    default <P, K, V> Query<P, Entities<K, V>> tableQuery(
            String name,
            EntityType<K, V> type,
            Function<? super P, ? extends Mono<? extends Iterable<? extends V>>> fetch) {
        return tableQuery(name, type, fetch, CacheOptions.defaults());
    }

    /** Declares a table query with options that override the cache's. */
    default <P, K, V> Query<P, Entities<K, V>> tableQuery(
            String name,
            EntityType<K, V> type,
            Function<? super P, ? extends Mono<? extends Iterable<? extends V>>> fetch,
            CacheOptions<? super P, ? super Entities<K, V>> options) {
        throw Unsupported.by(this, "tableQuery");
    }

    /** Declares a query for a list that grows by pages. The function fetches the one page at a cursor. */
    default <P, K, V, C> PagedQuery<P, V, C> pagedQuery(
            String name,
            EntityType<K, V> type,
            C firstCursor,
            BiFunction<? super P, ? super C, ? extends Mono<PagedQuery.Page<V, C>>> fetch) {
        return pagedQuery(name, type, firstCursor, fetch, CacheOptions.defaults());
    }

    /** Declares a paged query with options that override the cache's. */
    default <P, K, V, C> PagedQuery<P, V, C> pagedQuery(
            String name,
            EntityType<K, V> type,
            C firstCursor,
            BiFunction<? super P, ? super C, ? extends Mono<PagedQuery.Page<V, C>>> fetch,
            CacheOptions<? super P, ? super PagedQuery.Page<V, C>> options) {
        throw Unsupported.by(this, "pagedQuery");
    }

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
     * Declares an entity query whose misses are {@linkplain CacheOptions#batch gathered} into one request. The function
     * gets distinct ids, and runs on the timer's thread or on the one that fills the batch. Its answer may have any
     * order. An id that it leaves out is an empty response, and its failure is that of every lookup in the batch.
     */
    default <K, V> Query<K, V> batchQuery(
            String name,
            EntityType<K, V> type,
            Function<? super List<K>, ? extends Mono<? extends Iterable<? extends V>>> fetch) {
        return batchQuery(name, type, fetch, CacheOptions.defaults());
    }

    /** Declares a batch query with options that override the cache's. */
    default <K, V> Query<K, V> batchQuery(
            String name,
            EntityType<K, V> type,
            Function<? super List<K>, ? extends Mono<? extends Iterable<? extends V>>> fetch,
            CacheOptions<? super K, ? super V> options) {
        throw Unsupported.by(this, "batchQuery");
    }

    /**
     * Declares a query with no parameter, whose response is kept as it is. For one that lists entities, {@linkplain
     * Query#bind bind} a query of another kind.
     */
    default <R> SingleQuery<R> singleQuery(String name, Supplier<? extends Mono<R>> fetch) {
        return singleQuery(name, fetch, CacheOptions.defaults());
    }

    /** Declares a query with no parameter, with options that override the cache's. */
    default <R> SingleQuery<R> singleQuery(
            String name, Supplier<? extends Mono<R>> fetch, CacheOptions<Object, ? super R> options) {
        Require.notNull(fetch, "singleQuery", "the fetch function");
        return this.<Object, R, R>query(
                        name, same -> fetch.get(), (response, out) -> response, (kept, in) -> kept, options)
                .bind(name);
    }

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
     *
     * <p>What it keeps counts from when it began, and gives way to whatever has changed an entity since. Where the
     * cache then cannot know what the server has, it fetches again. That includes a request that is cancelled, times
     * out or fails with an {@code IOException}; any other failure is taken as the server's refusal.
     */
    <T> Mono<T> mutate(Mono<T> request, Consumer<Edits> optimistic);

    /**
     * The same, but when the request gives a value, the edits made from that take the place of the optimistic ones.
     * They are made on the request's thread, and if that throws all is rolled back and the {@code Mono} fails.
     */
    <T> Mono<T> mutate(Mono<T> request, Consumer<Edits> optimistic, BiConsumer<? super T, Edits> confirmed);

    /** {@linkplain Query#invalidateAll Invalidates} every query. The entities stay. */
    void invalidateAll();

    /** {@linkplain Query#invalidate Invalidates} every request that has one of these {@linkplain CacheOptions#tags tags}. */
    default void invalidateTags(Object... tags) {
        throw Unsupported.by(this, "invalidateTags");
    }

    /**
     * Forgets everything, as at a logout. Watches lose their data and fetch again. What is under way answers its
     * callers, and nothing of it is stored.
     */
    void clear();

    /**
     * The view of one partition of a {@linkplain CacheOptions#partitionBy partitioned} cache, whatever a subscriber's
     * context says. The calls that have no subscriber, such as {@code put} and {@code peek}, need one. Without it,
     * those that invalidate, remove or clear reach every partition. Closing a view does nothing.
     */
    default QueryCache in(Object partition) {
        throw Unsupported.by(this, "in");
    }

    /** What each query has done so far in all partitions, by its name. It still answers once the cache is closed. */
    default Map<String, Stats> stats() {
        throw Unsupported.by(this, "stats");
    }

    /**
     * Cancels the fetches, fails their callers, and completes the watches. Later use fails, except for a request that
     * bypasses the cache.
     */
    @Override
    void close();

    /** An immutable record of what one query has done. Calls that bypass the cache are neither hits nor misses. */
    interface Stats {

        /** The subscriptions to {@code get} and {@code watch} that were answered from the cache. */
        long hits();

        /** Those that had to wait for a fetch, their own or a shared one. */
        long misses();

        /** The calls of the fetch function: one for a batch, and one for each page. */
        long fetches();

        /** The fetches that failed. */
        long failures();
    }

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

        /** The entity, or {@code None} if it has been deleted, or an optimistic edit has removed it. */
        <K, V> Option<V> get(EntityType<K, V> type, K id);

        /**
         * The entities in order, without those that are {@code None}. For a watch it redoes only the rows that changed,
         * provided that the ids are the instance that the request keeps.
         */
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

        /** {@linkplain EntityType#markDeleted Marks} the entity as deleted, so that its lists are not fetched again afterwards either. */
        default <K, V> void markDeleted(EntityType<K, V> type, K id) {
            throw Unsupported.by(this, "markDeleted");
        }

        /** {@linkplain EntityType#invalidate Invalidates} the entity when the request ends, however it does. */
        default <K, V> void invalidate(EntityType<K, V> type, K id) {
            throw Unsupported.by(this, "invalidate");
        }

        /** {@linkplain QueryCache#invalidateTags Invalidates} the tags when the request ends, however it does. */
        default void invalidateTags(Object... tags) {
            throw Unsupported.by(this, "invalidateTags");
        }
    }
}
