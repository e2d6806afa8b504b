package dev.weir.query;

import dev.weir.query.content.CacheSettings;
import dev.weir.query.content.Request;
import dev.weir.query.typed.Unsupported;
import io.vavr.control.Option;
import java.time.Duration;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import reactor.core.scheduler.Scheduler;
import reactor.util.context.ContextView;

/**
 * Immutable options for a cache, an entity type, a query or one call. What is not set is taken from the level above,
 * one option at a time. Sizes count for each type and each query separately. An option that names its levels is refused
 * at any other.
 *
 * @param <K> the ids or parameters that the options can be used with
 * @param <V> the entities or responses that the options can be used with
 */
public interface CacheOptions<K, V> {

    /** No option set. */
    static CacheOptions<Object, Object> defaults() {
        return CacheSettings.NONE;
    }

    /**
     * Keeps this many of the most recently used entries, besides what is watched. With 0 it keeps only that. A response
     * with more entities than their type keeps is cached only while it is watched; a query's first is logged as a warning.
     */
    CacheOptions<K, V> maxSize(int entries);

    /**
     * Bounds the summed weight in place of the size. An entry heavier than the bound is not kept. An entry may weigh 0,
     * but there are never more entries than the bound either. A weigher that throws or gives less than 0 fails the
     * write. It runs on the writing thread, and for an optimistic update or a merge under the cache's lock.
     */
    <T extends V> CacheOptions<K, T> maxWeight(long weight, ToLongFunction<T> weigher);

    /**
     * Stops answering from an entry once it is this old. Reading does not extend its life, and zero always fetches. On
     * one call, zero also refuses to join a fetch that is under way. A query's age counts for its entities too, unless
     * their type was given one of its own. A call's age counts for the requests that its fetch asks for too.
     */
    CacheOptions<K, V> maxAge(Duration age);

    /**
     * Uses the cache only for parameters that pass the rule. Any other call goes straight to the fetch: nothing is
     * read, written or shared. Nor is a request kept or shared whose fetch makes such a call, although it can be
     * watched. Calling this again adds a rule, but rules set here replace those of the level above.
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
     * For a type: combines each arriving entity with the cached one, so that a summary does not overwrite the details.
     * The function gets the older and the newer, in that order, whichever came first. It must be pure and quick, since
     * it runs under the cache's lock. If it throws, the request or the write fails and nothing is stored.
     *
     * <p>Declare the entity's type in the first lambda, since {@link #defaults} does not know it:
     *
     * <pre>{@code
     * CacheOptions.defaults().merge((Post post) -> post.body().isDefined(), (older, newer) -> newer.withBodyOr(older))
     * }</pre>
     *
     * @param isDetailed tells whether an entity has all its parts. Only such a one answers a lookup by id
     */
    default <T extends V> CacheOptions<K, T> merge(Predicate<T> isDetailed, BinaryOperator<T> merge) {
        throw Unsupported.by(this, "merge");
    }

    /**
     * For a query: gives all its requests these tags, by which {@link QueryCache#invalidateTags} and a mutation find
     * them. A tag is any value that matches by {@code equals}. Calling this again adds more.
     */
    default CacheOptions<K, V> tags(Object... tags) {
        List<Object> fixed =
                Request.tagsOf(tags, "tags").stream().map(tag -> tag.key).toList();
        return tagsOf((K parameter) -> fixed);
    }

    /**
     * For a query: gives each request the tags that the function makes of its parameter. It runs on the subscribing or
     * calling thread, and what it throws fails that call. Declare the parameter's type, since {@link #defaults} does not
     * know it: {@code tagsOf((String topic) -> List.of("topic:" + topic))}.
     */
    default <T extends K> CacheOptions<T, V> tagsOf(Function<T, ? extends Iterable<?>> tags) {
        throw Unsupported.by(this, "tagsOf");
    }

    /**
     * For a cache or a query: for this long after a response has reached its {@link #maxAge}, {@code get} still answers
     * with it at once, and refreshes it in the background with that caller's context. This does not apply to a response
     * that was invalidated, nor to a call with an age of its own.
     */
    default CacheOptions<K, V> staleWhileRefreshing(Duration window) {
        throw Unsupported.by(this, "staleWhileRefreshing");
    }

    /**
     * For a cache or a query: if a fetch fails, {@code get} answers with the last response, even an invalidated one,
     * until this long after its {@link #maxAge}. A call with {@code maxAge(Duration.ZERO)} still fails.
     */
    default CacheOptions<K, V> staleIfError(Duration window) {
        throw Unsupported.by(this, "staleIfError");
    }

    /**
     * For a cache, a query or one watch: fetches a watched request again this long after its last fetch has ended, well
     * or badly. Of several watchers' pauses the shortest counts.
     */
    default CacheOptions<K, V> pollEvery(Duration pause) {
        throw Unsupported.by(this, "pollEvery");
    }

    /**
     * For a cache or a {@linkplain QueryCache#batchQuery batch query}: sends a batch once it has this many ids, or the
     * window has passed since its first. The default is 100 ids and 5 ms.
     */
    default CacheOptions<K, V> batch(int maxIds, Duration window) {
        throw Unsupported.by(this, "batch");
    }

    /**
     * For a cache or a query: waits on this scheduler, in place of Reactor's parallel one. The waits are the pause between
     * polls, a batch's window, the 10 seconds that an invalidated fetch is given, and the pause before a fetch function
     * that read over 100 cached entities runs again. The fetch that follows starts on its thread.
     */
    default CacheOptions<K, V> timedBy(Scheduler scheduler) {
        throw Unsupported.by(this, "timedBy");
    }

    /**
     * For a cache: gives each key a partition of its own, which shares no request, fetch or entity with another. The
     * function finds the key in the subscriber's context. It runs on the subscribing thread, and if it throws or gives
     * null or an empty {@code Optional}, the subscription fails. Sizes count for each partition.
     *
     * @param maxPartitions past this many, the least recently used are cleared, unless something is under way or
     *     watched in them
     * @see QueryCache#in
     */
    default CacheOptions<K, V> partitionBy(Function<ContextView, ?> keyOf, int maxPartitions) {
        throw Unsupported.by(this, "partitionBy");
    }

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
