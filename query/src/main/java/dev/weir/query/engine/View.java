package dev.weir.query.engine;

import dev.weir.query.QueryState;
import dev.weir.query.content.Request;
import dev.weir.query.content.Resolved;
import io.vavr.control.Option;
import io.vavr.control.Try;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What the watchers of one request see.
 *
 * @param failure null while loading, and if the last fetch did not fail
 */
record View(boolean loading, @Nullable Throwable failure, View.@Nullable Data data) {

    /** A response that is put together when the first subscriber needs it, outside the lock, and then stays one. */
    static final class Data {
        final Resolved resolved;

        private final Function<Resolved, Option<Object>> renderer;
        private final AtomicReference<@Nullable Try<Option<Object>>> response = new AtomicReference<>();

        Data(Resolved resolved, Function<Resolved, Option<Object>> renderer) {
            this.resolved = resolved;
            this.renderer = renderer;
        }

        private Try<Option<Object>> response() {
            if (response.get() == null) {
                response.compareAndSet(null, Try.of(() -> renderer.apply(resolved)));
            }
            return Objects.requireNonNull(response.get());
        }
    }

    @SuppressWarnings("ReferenceEquality")
    boolean looksLike(View other) {
        return loading == other.loading && failure == other.failure && data == other.data;
    }

    QueryState<Object> toState(Request request) {
        Try<Option<Object>> made = data == null ? Try.success(Option.none()) : data.response();
        Option<Object> response = made.getOrElse(Option.none());
        if (loading) {
            return new QueryState.Loading<>(response);
        }
        if (failure == null && response.isDefined()) {
            return new QueryState.Data<>(response.get());
        }
        Throwable cause = made.isFailure() ? made.getCause() : Watch.emptyResponse(request.query());
        return new QueryState.Failure<>(failure != null ? failure : cause, response);
    }
}
