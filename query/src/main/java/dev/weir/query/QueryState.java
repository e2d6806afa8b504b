package dev.weir.query;

import dev.weir.selectors.support.Names;
import dev.weir.store.Loadable;
import io.vavr.control.Option;

/**
 * Where a watched request stands. There will be no further cases.
 *
 * @param <R> the response
 */
public sealed interface QueryState<R> {

    /** The latest response, which stays while the request is refreshed and after that fails. */
    Option<R> data();

    /**
     * The same as plain data, which can be saved: {@code PENDING}, {@code DONE} or {@code FAILED}, with the {@link #data}
     * as its value. Of a failure it keeps the message, or without one the name of its class.
     */
    default Loadable<R> toLoadable() {
        if (this instanceof Failure<R> failure) {
            return new Loadable<>(Loadable.Status.FAILED, data(), Option.some(Names.messageOf(failure.error())));
        }
        return new Loadable<>(
                this instanceof Data ? Loadable.Status.DONE : Loadable.Status.PENDING, data(), Option.none());
    }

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
