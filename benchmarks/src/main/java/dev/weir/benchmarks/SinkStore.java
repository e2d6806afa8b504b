package dev.weir.benchmarks;

import dev.weir.store.Reducer;
import java.util.function.Function;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Sinks;

/** The usual home-made store: a lock around a replaying sink. */
final class SinkStore<S, A> {
    private final Sinks.Many<S> sink = Sinks.many().replay().latest();
    private final Reducer<S, A> reducer;
    private S state;

    SinkStore(S initial, Reducer<S, A> reducer) {
        this.reducer = reducer;
        this.state = initial;
        sink.emitNext(initial, Sinks.EmitFailureHandler.FAIL_FAST);
    }

    synchronized void dispatch(A action) {
        state = reducer.reduce(state, action);
        sink.emitNext(state, Sinks.EmitFailureHandler.FAIL_FAST);
    }

    <R> Flux<R> select(Function<S, R> selector) {
        return sink.asFlux().map(selector).distinctUntilChanged();
    }
}
