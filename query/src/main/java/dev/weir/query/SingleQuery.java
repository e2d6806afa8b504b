package dev.weir.query;

import dev.weir.selectors.support.Erased;
import dev.weir.selectors.support.Require;
import dev.weir.store.Effect;
import io.vavr.control.Option;
import java.util.function.Function;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * A query that takes no parameter: a {@link Query} that has been {@linkplain Query#bind bound} to one, or that {@link
 * QueryCache#singleQuery} declared. Each method does what the query's does.
 *
 * @param <R> the response
 */
public final class SingleQuery<R> {
    private final Query<Object, R> query;
    private final Object parameter;

    <P> SingleQuery(Query<P, R> query, P parameter) {
        this.query = Erased.cast(query);
        this.parameter = Require.notNull(parameter, "bind", "the parameter");
    }

    /** {@linkplain Query#get(Object) Answers} from the cache, or else by a fetch. */
    public Mono<R> get() {
        return query.get(parameter);
    }

    /** {@linkplain Query#get(Object, CacheOptions) Answers} with options that override the query's. */
    public Mono<R> get(CacheOptions<Object, ? super R> options) {
        return query.get(parameter, options);
    }

    /** The {@linkplain Query#peek cached} response. It never fetches. */
    public Option<R> peek() {
        return query.peek(parameter);
    }

    /** {@linkplain Query#watch Streams} the state of the request. */
    public Flux<QueryState<R>> watch() {
        return query.watch(parameter);
    }

    /** {@linkplain Query#watchWith Streams} the state of the request, with options such as polling. */
    public Flux<QueryState<R>> watchWith(CacheOptions<Object, ? super R> options) {
        return query.watchWith(parameter, options);
    }

    /**
     * An effect that watches the request for as long as it lives, and dispatches an action for each of its states, as
     * {@link Query#feed} does.
     *
     * <pre>{@code
     * builder.effect(motto.feed(App::motto, MottoChanged::new));
     * }</pre>
     *
     * @param target the part of the state where your reducer puts the action's value, and no more than that
     */
    public <S, A> Effect<S, A> feed(
            Function<? super S, ?> target, Function<? super QueryState<R>, ? extends A> action) {
        Require.notNull(action, "feed", "the action's function");
        Option<Object> always = Option.some(parameter);
        return query.feed(state -> always, target, (same, state) -> action.apply(state));
    }

    /** {@linkplain Query#put Stores} a response as if it had just been fetched. */
    public void put(R response) {
        query.put(parameter, response);
    }

    /** {@linkplain Query#invalidate Marks} the request out of date. */
    public void invalidate() {
        query.invalidate(parameter);
    }

    /** This query in one {@linkplain QueryCache#in partition}. */
    public SingleQuery<R> in(Object partition) {
        return query.in(partition).bind(parameter);
    }

    @Override
    public String toString() {
        return query.toString();
    }
}
