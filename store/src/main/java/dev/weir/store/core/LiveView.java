package dev.weir.store.core;

import dev.weir.selectors.support.Erased;
import dev.weir.selectors.support.Require;
import dev.weir.store.Store;
import dev.weir.store.StoreView;
import dev.weir.store.Transition;
import dev.weir.store.delivery.Commit;
import dev.weir.store.delivery.CommitListener;
import dev.weir.store.delivery.Delivery;
import java.util.List;
import java.util.function.Function;
import reactor.core.publisher.Flux;
import reactor.core.scheduler.Scheduler;

/**
 * What effects read in a store whose plugins might show another state. Each of its streams has a small store of its own
 * that copies the live state, and so keeps the same promises as any other stream.
 */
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
        Require.notNull(selector, "select", "the selector");
        return follow(copy -> copy.select(selector));
    }

    @Override
    public <R> Flux<R> select(Function<? super S, ? extends R> selector, Scheduler scheduler) {
        Require.notNull(selector, "select", "the selector");
        Require.notNull(scheduler, "select", "the scheduler");
        return follow(copy -> copy.select(selector, scheduler));
    }

    private <R> Flux<R> follow(Function<StoreView<S>, Flux<R>> stream) {
        return Flux.defer(() -> {
            delivery.lock.requireNotHeld("subscribe");
            Follower<S> follower;
            synchronized (delivery.lock) {
                follower = new Follower<>(Store.builder(committer.live(), (S old, S next) -> next)
                        .onError(delivery::report)
                        .build());
                delivery.listen(List.of(follower));
            }
            delivery.drain();
            return stream.apply(follower.copy()).doFinally(signal -> delivery.stopListening(follower));
        });
    }

    private record Follower<S>(Store<S, S> copy) implements CommitListener {
        @Override
        public boolean streamsState() {
            return true;
        }

        @Override
        public void onCommit(Commit commit) {
            Transition.liveAfter(Erased.<List<Transition<S, ?>>>cast(commit.transitions()))
                    .forEach(copy::dispatch);
        }

        @Override
        public void onEnd() {
            copy.close();
        }
    }
}
