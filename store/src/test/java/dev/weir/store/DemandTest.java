package dev.weir.store;

import static dev.weir.selectors.Selectors.createSelector;
import static dev.weir.store.Fixtures.counter;
import static dev.weir.store.Fixtures.counterBuilder;
import static dev.weir.store.Fixtures.record;
import static dev.weir.store.Fixtures.subscribe;
import static dev.weir.store.Fixtures.upTo;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.selectors.Equality;
import dev.weir.store.Fixtures.Box;
import dev.weir.store.Fixtures.Manual;
import dev.weir.store.Fixtures.Stall;
import dev.weir.testing.Garbage;
import dev.weir.testing.Threads;
import io.vavr.control.Option;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.concurrent.RejectedExecutionException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import reactor.core.Exceptions;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;
import reactor.test.StepVerifier;

class DemandTest {
    private final Store<Integer, Integer> store = counter();

    @Test
    void aSubscriberWithoutDemandHoldsOnlyTheNewest() {
        Store<Box, Integer> boxes = Store.create(new Box(0), Box::plus);
        var slow = subscribe(boxes.states(), 1);
        List<Integer> others = record(boxes.select(Box::value));
        boxes.dispatch(1);
        var skipped = new WeakReference<>(boxes.state());
        IntStream.range(1, 100_000).forEach(i -> boxes.dispatch(1));

        Garbage.assertCollected(skipped);
        slow.request(10);
        assertThat(slow.getReceivedOnNext()).containsExactly(new Box(0), new Box(100_000));
        assertThat(others).hasSize(100_001);
    }

    @Test
    void theHeldValueIsDroppedIfItIsTheOneLastSeen() {
        StepVerifier.create(store.states(), 1)
                .expectNext(0)
                .then(() -> store.dispatch(5))
                .then(() -> store.dispatch(-5))
                .thenRequest(1)
                .then(() -> store.dispatch(7))
                .expectNext(7)
                .then(() -> store.dispatch(1))
                .then(() -> store.dispatch(-1))
                .then(store::close)
                .verifyComplete();
    }

    @Test
    void theHeldValueIsComparedByTheSelectorsResultCheck() {
        var boxed = createSelector((Integer value) -> value, List::of).resultEqualityCheck(Equality.shallow());
        var slow = subscribe(store.select(boxed), 1);
        store.dispatch(1);
        store.dispatch(-1);
        slow.request(1);
        assertThat(slow.getReceivedOnNext()).containsExactly(List.of(0));
    }

    @Test
    void evenTheFirstValueGivesWayToANewerOne() {
        StepVerifier.create(store.states(), 0)
                .then(() -> store.dispatch(1))
                .then(() -> store.dispatch(1))
                .thenRequest(1)
                .expectNext(2)
                .thenCancel()
                .verify();
    }

    @Test
    void aSubscriberThatAsksForOneAtATimeSeesEveryChange() {
        List<Integer> seen = record(store.states().limitRate(1));
        IntStream.range(0, 100).forEach(i -> store.dispatch(1));
        assertThat(seen).isEqualTo(upTo(100));
    }

    @Test
    void requestsFromAnotherThreadKeepTheOrderAndEndOnTheLastValue() {
        var seen = store.states()
                .publishOn(Schedulers.boundedElastic(), 2)
                .collectList()
                .toFuture();
        Threads.race(2, thread -> IntStream.range(0, 50_000).forEach(i -> store.dispatch(1)));
        store.close();
        assertThat(seen.join()).isSorted().doesNotHaveDuplicates().startsWith(0).endsWith(100_000);
    }

    @Test
    void onlyTheNewestValueWaitsForAScheduler() {
        Manual ui = new Manual();
        var subscriber = subscribe(store.select(value -> value, ui.scheduler), Long.MAX_VALUE);
        assertThat(subscriber.getReceivedOnNext()).isEmpty();
        ui.runAll();
        IntStream.range(0, 1_000).forEach(i -> store.dispatch(1));
        assertThat(ui.tasks).hasSize(1);
        ui.runAll();
        store.dispatch(1);
        store.dispatch(-1);
        ui.runAll();
        assertThat(subscriber.getReceivedOnNext()).containsExactly(0, 1_000);

        store.dispatch(1);
        store.close();
        assertThat(subscriber.isTerminated()).isFalse();
        ui.runAll();
        assertThat(subscriber.getReceivedOnNext()).containsExactly(0, 1_000, 1_001);
        assertThat(subscriber.isTerminatedComplete()).isTrue();
    }

    @Test
    void aStreamOnASchedulerEndsOnTheLastValueUnderContention() {
        var seen = store.select(value -> value, Schedulers.parallel())
                .collectList()
                .toFuture();
        Threads.race(4, thread -> IntStream.range(0, 25_000).forEach(i -> store.dispatch(1)));
        store.close();
        assertThat(seen.join()).isSorted().doesNotHaveDuplicates().endsWith(100_000);
    }

    @Test
    void aDisposedSchedulerFailsOnlyItsStream() {
        Scheduler disposed = Schedulers.newSingle("gone");
        disposed.dispose();
        StepVerifier.create(store.select(value -> value, disposed)).verifyError(RejectedExecutionException.class);
        store.dispatch(1);
        assertThat(store.states().blockFirst()).isEqualTo(1);
    }

    @Test
    void transitionsIncludeActionsThatChangeNothing() {
        store.dispatch(9);
        StepVerifier.create(store.transitions())
                .then(() -> store.dispatch(1))
                .then(() -> store.dispatch(0))
                .then(store::close)
                .expectNext(new Transition<>(Option.some(1), 9, 10, Transition.Cause.ACTION))
                .expectNext(new Transition<>(Option.some(0), 10, 10, Transition.Cause.ACTION))
                .verifyComplete();
    }

    @Test
    void transitionsAreBufferedAndThenOverflow() {
        var small = counterBuilder().transitionBuffer(3).build();
        StepVerifier.create(small.transitions().map(Transition::after), 0)
                .then(() -> small.dispatchAll(List.of(1, 1, 1)))
                .thenRequest(3)
                .expectNext(1, 2, 3)
                .then(() -> small.dispatchAll(List.of(1, 1, 1, 1)))
                .verifyErrorSatisfies(error ->
                        assertThat(error).matches(Exceptions::isOverflow).hasMessageContaining("transitionBuffer"));
        assertThat(small.state()).isEqualTo(7);
    }

    @Test
    void transitionsStartAtTheSubscriptionDespiteABacklog() {
        try (var stall = new Stall(store)) {
            store.dispatch(1);
            List<Integer> afters = record(store.transitions().map(Transition::after));
            store.dispatch(1);
            stall.release();
            assertThat(afters).containsExactly(3);
        }
    }

    @Test
    void anActionDispatchedOnSubscriptionIsATransitionToo() {
        StepVerifier.create(store.transitions()
                        .doOnSubscribe(subscription -> store.dispatch(4))
                        .map(Transition::after))
                .then(store::close)
                .expectNext(4)
                .verifyComplete();
    }
}
