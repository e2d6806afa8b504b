package dev.weir.query;

import io.vavr.control.Option;

/**
 * Where a watched request stands. There will be no further cases.
 *
 * @param <R> the response
 */
public sealed interface QueryState<R> {

    /** The latest response, which stays while the request is refreshed and after that fails. */
    Option<R> data();

    /** A fetch is under way. */
    record Loading<R>(@Override Option<R> data) implements QueryState<R> {}

    /** The response is here. */
    record Data<R>(R value) implements QueryState<R> {
        @Override
        public Option<R> data() {
            return Option.some(value);
        }
    }

    /** The last fetch failed. Invalidating the request, or a new caller, tries again. */
    record Failure<R>(Throwable error, @Override Option<R> data) implements QueryState<R> {}
}
