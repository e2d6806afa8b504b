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

    /** See {@link Query#get(Object)}. */
    public Mono<R> get() {
        return query.get(parameter);
    }

    /** See {@link Query#get(Object, CacheOptions)}. */
    public Mono<R> get(CacheOptions<Object, ? super R> options) {
        return query.get(parameter, options);
    }

    /** See {@link Query#peek}. */
    public Option<R> peek() {
        return query.peek(parameter);
    }

    /** See {@link Query#watch}. */
    public Flux<QueryState<R>> watch() {
        return query.watch(parameter);
    }

    /** See {@link Query#watchWith}. */
    public Flux<QueryState<R>> watchWith(CacheOptions<Object, ? super R> options) {
        return query.watchWith(parameter, options);
    }

    /** See {@link Query#feed}. The request is watched for as long as the effect lives. */
    public <S, A> Effect<S, A> feed(Function<? super S, ?> held, Function<? super QueryState<R>, ? extends A> action) {
        Require.notNull(action, "feed", "the action's function");
        Option<Object> always = Option.some(parameter);
        return query.feed(state -> always, held, (same, state) -> action.apply(state));
    }

    /** See {@link Query#put}. */
    public void put(R response) {
        query.put(parameter, response);
    }

    /** See {@link Query#invalidate}. */
    public void invalidate() {
        query.invalidate(parameter);
    }

    /** See {@link Query#in}. */
    public SingleQuery<R> in(Object partition) {
        return query.in(partition).bind(parameter);
    }

    @Override
    public String toString() {
        return query.toString();
    }
}
