package dev.weir.selectors.graph;

import dev.weir.selectors.support.Erased;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;
import reactor.core.publisher.SynchronousSink;

/** Runs a graph of one selector for one subscriber to a publisher of states. */
public final class Observation implements Watch.Listener {
    private final SelectorGraph graph = new SelectorGraph();
    private final Function<Object, ?> selector;
    private boolean started;
    private @Nullable Object outcome;
    private @Nullable Object lastEmitted;

    private Observation(Function<Object, ?> selector) {
        this.selector = selector;
    }

    public static <S, R extends @Nullable Object> Flux<R> of(Function<S, R> selector, Publisher<? extends S> states) {
        return Erased.cast(Flux.defer(() -> Flux.from(states).handle(new Observation(Erased.cast(selector))::onState)));
    }

    private void onState(Object state, SynchronousSink<Object> sink) {
        if (started) {
            graph.advance(state);
        } else {
            started = true;
            Watch watch = graph.watch(selector, state, this);
            if (lastEmitted != null
                    && outcome != null
                    && started
                    && watch.equality().same(lastEmitted, outcome)) {
                outcome = null;
            }
        }
        Object heard = outcome;
        outcome = null;
        if (heard instanceof Failure failure) {
            sink.error(failure.cause());
        } else if (heard != null) {
            lastEmitted = heard;
            sink.next(heard);
        }
    }

    @Override
    public void onFirst(Object value) {
        outcome = value;
    }

    @Override
    public void onChange(Object value) {
        outcome = value;
    }

    @Override
    public void onFailure(Throwable failure) {
        // The watch has ended. If onErrorContinue keeps the states coming, the next one starts another.
        started = false;
        outcome = new Failure(failure);
    }
}
