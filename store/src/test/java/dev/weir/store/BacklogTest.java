package dev.weir.store;

import static dev.weir.store.Fixtures.counter;
import static dev.weir.store.Fixtures.counterBuilder;
import static dev.weir.store.Fixtures.record;
import static dev.weir.store.Fixtures.subscribe;
import static dev.weir.store.Fixtures.upTo;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.weir.store.Fixtures.Stall;
import dev.weir.testing.Threads;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Flux;
import reactor.core.scheduler.Schedulers;
import reactor.test.StepVerifier;

class BacklogTest {
    private final Store.Builder<Integer, Integer> small =
            counterBuilder().maxBacklog(4).backlogTimeout(Duration.ofMinutes(5));

    @Test
    void aDispatcherThatOutrunsDeliveryWaitsAndLosesNothing() {
        var store = small.build();
        List<Integer> seen = record(store.states());
        try (var stall = new Stall(store)) {
            var eager = Threads.start(() -> IntStream.range(0, 9).forEach(i -> store.dispatch(1)))
                    .awaitWaiting();
            assertThat(store.state()).isEqualTo(3);
            stall.release();
            eager.join();
        }
        assertThat(seen).isEqualTo(upTo(10));
    }

    @Test
    void aDispatcherThatWaitedTooLongIsRefused() {
        var store = small.backlogTimeout(Duration.ofMillis(1)).build();
        try (var stall = new Stall(store)) {
            store.dispatch(1);
            store.dispatch(1);
            assertThatThrownBy(() -> store.dispatch(100))
                    .isInstanceOf(DispatchRefusedException.class)
                    .hasMessageContainingAll("backlog", "within 1 ms", "maxBacklog");
            stall.release();
        }
        store.dispatch(1);
        assertThat(store.state()).isEqualTo(4);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void aCallbackIsRefusedAtOnceWhenTheBacklogIsFull(int floodsAt) {
        var store = small.build();
        List<Throwable> refusals = new ArrayList<>();
        List<Integer> seen = record(store.states().doOnNext(value -> {
            if (value == floodsAt) {
                refusals.add(catchThrowable(() -> IntStream.range(0, 100).forEach(i -> store.dispatch(1))));
            }
        }));
        store.dispatch(floodsAt);
        assertThat(refusals).singleElement().isInstanceOf(DispatchRefusedException.class);
        assertThat(refusals.get(0)).hasMessageContaining("a callback of the store cannot wait");
        assertThat(seen).isEqualTo(upTo(floodsAt + 4));
    }

    @Test
    void aNonBlockingThreadUsesTheReserveAndIsThenRefused() {
        var store = small.build();
        try (var stall = new Stall(store)) {
            StepVerifier.create(
                            Flux.range(0, 100).doOnNext(i -> store.dispatch(1)).subscribeOn(Schedulers.parallel()))
                    .expectNextCount(4)
                    .verifyErrorSatisfies(error -> assertThat(error).hasMessageContaining("non-blocking thread"));
            stall.release();
        }
        assertThat(store.state()).isEqualTo(5);
    }

    @Test
    void valuesBehindASlowFirstCallbackCountAsBacklog() {
        var store = small.build();
        CountDownLatch entered = new CountDownLatch(1);
        CountDownLatch release = new CountDownLatch(1);
        List<Integer> seen = new CopyOnWriteArrayList<>();
        var subscriber = Threads.start(() -> store.states().subscribe(value -> {
            entered.countDown();
            Threads.await(release);
            seen.add(value);
        }));
        Threads.await(entered);
        var eager = Threads.start(() -> IntStream.range(0, 10).forEach(i -> store.dispatch(1)))
                .awaitWaiting();
        assertThat(store.state()).isEqualTo(2);
        release.countDown();
        eager.join();
        subscriber.join();
        assertThat(seen).isEqualTo(upTo(10));
    }

    @Test
    void closingOrInterruptingEndsTheWait() {
        var store = small.build();
        try (var stall = new Stall(store)) {
            store.dispatch(1);
            store.dispatch(1);
            var interrupted = Threads.start(() -> store.dispatch(100)).awaitWaiting();
            interrupted.thread().interrupt();
            assertThatThrownBy(interrupted::join).hasMessageContaining("interrupted");

            var waiting = Threads.start(() -> store.dispatch(100)).awaitWaiting();
            store.close();
            assertThatIllegalStateException().isThrownBy(waiting::join).withMessageContaining("closed");
            stall.release();
        }
        assertThat(store.state()).isEqualTo(3);
    }

    @Test
    void theDefaultLiesAboveAFloodFromOneCallback() {
        var store = counter();
        store.states()
                .filter(value -> value == 1)
                .subscribe(value -> IntStream.range(0, 100_000).forEach(i -> store.dispatch(1)));
        store.dispatch(1);
        assertThat(store.state()).isEqualTo(100_001);
    }

    @Test
    void aValueWithoutDemandTakesNoRoom() {
        var store = counterBuilder()
                .maxBacklog(2)
                .backlogTimeout(Duration.ofMillis(1))
                .build();
        var stalled = subscribe(
                store.states().doOnNext(value -> {
                    if (value == 0) {
                        store.dispatch(1);
                        store.dispatch(1);
                    }
                }),
                2);
        store.dispatch(1);
        stalled.request(1);
        assertThat(stalled.getReceivedOnNext()).containsExactly(0, 1, 3);
    }
}
