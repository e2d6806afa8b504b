package dev.weir.query;

import io.vavr.control.Option;
import java.util.NoSuchElementException;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * One kind of request. A request is the query with its parameter, which is never null, matches by {@code equals}, and
 * must not change. Use a record for several.
 *
 * @param <P> the parameter
 * @param <R> the response
 */
public interface Query<P, R> {

    /**
     * Answers each subscriber from the cache, or else by a fetch. Identical requests under way share one fetch, which
     * has its first caller's context and is cancelled when its last caller leaves. A failure or an empty response
     * passes through, and is not kept. A hit arrives on the subscriber's thread, and a response on the fetch's.
     */
    default Mono<R> get(P parameter) {
        return get(parameter, CacheOptions.defaults());
    }

    /**
     * Like {@link #get(Object)}, with options that override the query's. The rules and the age decide this call alone.
     * If it starts a fetch, the listener belongs to the entry that it stores, and the query is then trimmed to its
     * size.
     */
    Mono<R> get(P parameter, CacheOptions<? super P, ? super R> options);

    /** The response that {@link #get(Object)} would give without a fetch. */
    Option<R> peek(P parameter);

    /**
     * Streams the state of the request: the current one, and then each change, which includes a change to any of its
     * own entities. It fetches if {@code get} would, and again when the request is invalidated or loses an entity.
     * While it is watched, the request and its entities are not evicted, and do not expire by themselves.
     *
     * <p>A failure is a state, not an error; an empty response is a failure with {@link NoSuchElementException}. A
     * subscriber without demand holds only the newest state. The first arrives on the subscribing thread and the others
     * on the one that changed the cache, and a subscriber must not block on the cache there. The stream completes when
     * the cache closes or, if a rule bypasses the cache, after its one fetch. On a closed cache it fails.
     */
    Flux<QueryState<R>> watch(P parameter);

    /** Stores a response as if it had just been fetched, such as a list with one more entity. */
    void put(P parameter, R response);

    /**
     * Marks the request out of date. A fetch under way still answers its callers, but is not stored. A watched request
     * is fetched again at once.
     */
    void invalidate(P parameter);

    /** Invalidates every request of this query. */
    void invalidateAll();
}
