package dev.weir.query;

import dev.weir.query.typed.Feeds;
import dev.weir.query.typed.Unsupported;
import dev.weir.store.Effect;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import java.util.NoSuchElementException;
import java.util.function.BiFunction;
import java.util.function.Function;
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
     * has the context of a caller who still waits, and is cancelled when its last caller leaves. A failure or an empty
     * response passes through, and is not kept; an empty one also removes what the request had. A hit arrives on the
     * subscriber's thread, and a response on the fetch's.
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

    /**
     * {@linkplain #get(Object) Gets} several requests together, and gives their responses in order, without the empty
     * ones. The first failure fails it. If a fetch function returns this list of an entity query's untouched, a change
     * to one of the entities shows in its response with no rerun.
     */
    default Mono<Seq<R>> getAll(Iterable<? extends P> parameters) {
        throw Unsupported.by(this, "getAll");
    }

    /**
     * The cached response, if it is whole, young enough and not invalidated. It never fetches. So if one of its
     * entities is in doubt, where {@code get} would ask the server, this gives the cache's best guess.
     */
    Option<R> peek(P parameter);

    /**
     * Streams the state of the request: the current one, and then each change, which includes a change to any of its
     * own entities. It fetches if {@code get} would, and again when the request is invalidated, loses an entity or has
     * one in doubt. While it is watched, the request and its entities are not evicted, and do not expire by
     * themselves.
     *
     * <p>A failure is a state, not an error; an empty response is a failure with {@link NoSuchElementException}. A
     * subscriber without demand holds only the newest state. The first arrives on the subscribing thread and the others
     * on the one that changed the cache, and a subscriber must not block on the cache there. The stream completes when
     * the cache closes or, if a rule bypasses the cache, after its one fetch. On a closed cache it fails.
     */
    Flux<QueryState<R>> watch(P parameter);

    /** Like {@link #watch}, with options as for {@code get}, and {@link CacheOptions#pollEvery}. */
    default Flux<QueryState<R>> watchWith(P parameter, CacheOptions<? super P, ? super R> options) {
        throw Unsupported.by(this, "watchWith");
    }

    /**
     * An effect that watches the request that a store's state asks for, and dispatches an action for each of its
     * states. When the parameter changes it watches the new one. When it becomes {@code None}, the request that is left
     * stays {@code Loading} without data, so that the store keeps nothing that is no longer kept up to date. The
     * functions run on the thread that changes the cache or the store.
     *
     * <pre>{@code
     * builder.effect(byProject.feed(App::project, App::listing, ListingChanged::new));
     * }</pre>
     *
     * @param parameter reads which request the state asks for, if any
     * @param target the part of the state where your reducer puts the action's value, as it is or mapped. If anything
     *     else changes that, such as a reset, the action is dispatched again, so read no more than that part
     * @param action makes the action of the parameter and a state of its request
     */
    default <S, A> Effect<S, A> feed(
            Function<? super S, Option<P>> parameter,
            Function<? super S, ?> target,
            BiFunction<? super P, ? super QueryState<R>, ? extends A> action) {
        return Feeds.ofRequest(this, parameter, target, action);
    }

    /** This query for one parameter alone. */
    default SingleQuery<R> bind(P parameter) {
        return new SingleQuery<>(this, parameter);
    }

    /** This query in one {@linkplain QueryCache#in partition}. */
    default Query<P, R> in(Object partition) {
        throw Unsupported.by(this, "in");
    }

    /** Stores a response as if it had just been fetched, such as a list with one more entity. */
    void put(P parameter, R response);

    /**
     * Marks the request out of date, and those that were fetched through it. A watched request is fetched again: at
     * once, or after the fetch under way, whose response it shows meanwhile, or beside that if it takes 10 seconds more.
     * That fetch also answers the callers that it has, but no new ones.
     */
    void invalidate(P parameter);

    /** Invalidates every request of this query. */
    void invalidateAll();
}
