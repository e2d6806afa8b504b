package dev.weir.store.core;

import dev.weir.selectors.graph.Observation;
import dev.weir.selectors.support.Erased;
import dev.weir.selectors.support.Require;
import dev.weir.store.StoreView;
import dev.weir.store.Transition;
import dev.weir.store.delivery.CommitListener;
import dev.weir.store.delivery.Delivery;
import dev.weir.store.delivery.Turn;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.FluxSink;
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
        return Observation.of(typed, Flux.<S>create(this::follow, FluxSink.OverflowStrategy.LATEST));
    }

    @Override
    public <R> Flux<R> select(Function<? super S, ? extends R> selector, Scheduler scheduler) {
        return this.<R>select(selector).publishOn(Require.notNull(scheduler, "select", "the scheduler"), 1);
    }

    private void follow(FluxSink<S> sink) {
        Follower follower = new Follower(sink);
        Turn turn = committer.betweenCommits(() -> {
            follower.first = committer.live();
            return delivery.listen(List.of(follower));
        });
        sink.onDispose(() -> delivery.stopListening(follower));
        delivery.take(turn);
    }

    private final class Follower implements CommitListener {
        private final FluxSink<S> sink;

        @Nullable
        S first;

        Follower(FluxSink<S> sink) {
            this.sink = sink;
        }

        @Override
        public void onStart() {
            sink.next(Objects.requireNonNull(first));
            first = null;
        }

        @Override
        public void onCommit(List<? extends Transition<?, ?>> transitions) {
            for (int i = transitions.size() - 1; i >= 0; i--) {
                if (transitions.get(i).cause() != Transition.Cause.SHOW) {
                    sink.next(Erased.cast(transitions.get(i).after()));
                    return;
                }
            }
        }

        @Override
        public void onEnd() {
            sink.complete();
        }
    }
}
