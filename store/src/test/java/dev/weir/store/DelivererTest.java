package dev.weir.store;

import static dev.weir.store.Fixtures.counter;
import static dev.weir.store.Fixtures.counterBuilder;
import static dev.weir.store.Fixtures.record;
import static dev.weir.store.Fixtures.upTo;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.store.Fixtures.Manual;
import dev.weir.testing.Threads;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import reactor.core.scheduler.Schedulers;

/** Who delivers, and for how long. */
class DelivererTest {

    @Test
    void aDispatcherIsRelievedThoughOthersNeverLetDeliveryRunDry() {
        var store = counter();
        List<Integer> seen = record(store.states());
        Thread caller = Thread.currentThread();
        CountDownLatch relieved = new CountDownLatch(1);
        store.states().skip(1).subscribe(count -> {
            if (Thread.currentThread().equals(caller)) {
                Threads.start(() -> store.dispatch(1)).join();
            } else {
                relieved.countDown();
            }
        });
        store.dispatch(1);

        Threads.await(relieved);
        assertThat(seen).isEqualTo(upTo(store.state()));
    }

    @Test
    void whatPilesUpWhileAStreamOfTransitionsSubscribesIsNoOverflow() {
        var store = counterBuilder().transitionBuffer(2).build();
        AtomicBoolean first = new AtomicBoolean(true);
        var subscriber = Fixtures.subscribe(
                store.transitions().doOnSubscribe(subscription -> {
                    if (first.getAndSet(false)) {
                        Threads.start(() -> IntStream.range(0, 10).forEach(i -> store.dispatch(1)))
                                .join();
                    }
                }),
                Long.MAX_VALUE);

        assertThat(subscriber.isTerminated()).isFalse();
        assertThat(subscriber.getReceivedOnNext()).hasSize(10);
    }

    @Test
    void aOneOffThatMayBlockNeverMovesToTheDeliveringThread() {
        var store =
                counterBuilder().maxBacklog(8).deliverOn(Schedulers.parallel()).build();
        Set<Boolean> nonBlocking = ConcurrentHashMap.newKeySet();
        store.run(view -> Flux.range(0, 2_000).map(i -> {
                    nonBlocking.add(Schedulers.isInNonBlockingThread());
                    return 1;
                }))
                .block();

        assertThat(nonBlocking).containsExactly(false);
        assertThat(store.state()).isEqualTo(2_000);
    }

    @Test
    void aOneOffStaysOnItsThreadWhileTheBacklogHasRoom() {
        var store = counterBuilder().deliverOn(new Manual().scheduler).build();
        assertThat(store.run(view -> Flux.range(0, 1_000).map(i -> 1)).toFuture())
                .isCompleted();
        assertThat(store.state()).isEqualTo(1_000);
    }
}
