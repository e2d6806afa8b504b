package dev.weir.store.core;

import dev.weir.selectors.graph.Observation;
import dev.weir.selectors.support.Erased;
import dev.weir.selectors.support.Require;
import dev.weir.store.StoreView;
import dev.weir.store.Transition;
import dev.weir.store.delivery.CommitListener;
import dev.weir.store.delivery.Delivery;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.core.scheduler.Scheduler;

/** What effects read in a store whose plugins might show another state. Its streams follow the live one. */
final class LiveView<S> implements StoreView<S> {
    private final Committer<S, ?> committer;
    private final Delivery delivery;

    LiveView(Committer<S, ?> committer, Delivery delivery) {
        this.committer = committer;
        this.delivery = delivery;
    }

    @Override
    public S state() {
        return committer.live();
    }

    @Override
    public <R> Flux<R> select(Function<? super S, ? extends R> selector) {
        Function<S, R> typed = Erased.cast(Require.notNull(selector, "select", "the selector"));
        return Observation.of(typed, Flux.defer(this::follow));
    }

    @Override
    public <R> Flux<R> select(Function<? super S, ? extends R> selector, Scheduler scheduler) {
        return this.<R>select(selector).publishOn(Require.notNull(scheduler, "select", "the scheduler"), 1);
    }

    private Flux<S> follow() {
        Follower follower = new Follower();
        List<S> first = new ArrayList<>(1);
        delivery.take(committer.betweenCommits(() -> {
            first.add(committer.live());
            return delivery.listen(List.of(follower));
        }));
        return Flux.concat(
                        Mono.fromSupplier(() -> first.remove(0)),
                        follower.sink.asFlux().onBackpressureLatest())
                .doFinally(signal -> delivery.stopListening(follower));
    }

    private final class Follower implements CommitListener {
        /** Only the deliverer emits, so the sink need not serialize. */
        final Sinks.Many<S> sink = Sinks.unsafe().many().replay().latest();

        @Override
        public boolean streamsState() {
            return true;
        }

        @Override
        public void onCommit(List<? extends Transition<?, ?>> transitions) {
            for (int i = transitions.size() - 1; i >= 0; i--) {
                if (transitions.get(i).cause() != Transition.Cause.SHOW) {
                    sink.tryEmitNext(Erased.cast(transitions.get(i).after()));
                    return;
                }
            }
        }

        @Override
        public void onEnd() {
            sink.tryEmitComplete();
        }
    }
}
