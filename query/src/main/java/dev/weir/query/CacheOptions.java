package dev.weir.query;

import dev.weir.query.content.CacheSettings;
import io.vavr.control.Option;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;

/**
 * Immutable options for a cache, an entity type, a query or one call. What is not set is taken from the level above,
 * one option at a time. Sizes count for each type and each query separately.
 *
 * @param <K> the ids or parameters that the options can be used with
 * @param <V> the entities or responses that the options can be used with
 */
public interface CacheOptions<K, V> {

    /** No option set. */
    static CacheOptions<Object, Object> defaults() {
        return CacheSettings.NONE;
    }

    /** Keeps this many of the most recently used entries. With 0 it keeps only what is watched. */
    CacheOptions<K, V> maxSize(int entries);

    /**
     * Bounds the summed weight in place of the size. An entry heavier than the bound is not kept. A weigher that throws
     * or gives less than 1 fails the write. It runs on the writing thread, and for an optimistic update under the
     * cache's lock.
     */
    <T extends V> CacheOptions<K, T> maxWeight(long weight, ToLongFunction<T> weigher);

    /** Stops answering from an entry once it is this old. Reading does not extend its life; zero always fetches. */
    CacheOptions<K, V> maxAge(Duration age);

    /**
     * Uses the cache only for parameters that pass the rule. Any other call goes straight to the fetch: nothing is
     * read, written or shared. Calling this again adds a rule, but rules set here replace those of the level above.
     * Entity types have no parameters, and ignore this. A rule runs on the subscribing or calling thread, and what it
     * throws fails that call or ends that watch.
     */
    <T extends K> CacheOptions<T, V> cacheIf(Predicate<T> rule);

    /**
     * Sets who alone hears of each entry that goes, on the thread that caused it and outside any lock. What it throws
     * is logged.
     */
    <T extends K, U extends V> CacheOptions<T, U> onRemoval(Consumer<? super Removal<T, U>> listener);

    /**
     * An entry that has left the cache.
     *
     * @param owner the name of its type or query
     * @param key the entity's id, or the request's parameter
     * @param value the entity or response; {@code None} for a response that has lost an entity
     */
    record Removal<K, V>(String owner, K key, Option<V> value, Cause cause) {}

    /** Why an entry went. It may gain constants. */
    enum Cause {
        /** The size or weight had no room for it. */
        EVICTED,
        /** A read found it too old. */
        EXPIRED,
        /** Another value took its place. */
        REPLACED,
        /** It was removed, cleared or invalidated. */
        REMOVED
    }
}
