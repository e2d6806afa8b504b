package dev.weir.store;

import static dev.weir.store.Fixtures.counter;
import static dev.weir.store.Fixtures.counterBuilder;
import static dev.weir.store.Fixtures.record;
import static dev.weir.store.Fixtures.upTo;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.weir.store.Fixtures.Manual;
import dev.weir.store.Fixtures.Stall;
import dev.weir.testing.Threads;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import javax.swing.SwingUtilities;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;
import reactor.test.StepVerifier;

class OrderingTest {
    private final Store<Integer, Integer> store = counter();

    @Test
    void everybodySeesANestedDispatchInOrder() {
        List<String> log = new ArrayList<>();
        store.states().subscribe(value -> log.add("A" + value));
        store.select(value -> value).subscribe(value -> {
            log.add("B" + value);
            if (value == 1) {
                store.dispatch(1);
                log.add("state" + store.state());
            }
        });
        store.states().subscribe(value -> log.add("C" + value));
        store.dispatch(1);
        assertThat(log).containsExactly("A0", "B0", "C0", "A1", "B1", "state2", "C1", "A2", "B2", "C2");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void aLongChainOfNestedDispatchesDoesNotGrowTheStack(int startsAt) {
        List<Integer> witness = record(store.states());
        List<Integer> own = record(store.states().doOnNext(value -> {
            if (value >= startsAt && value < 100_000) {
                store.dispatch(1);
            }
        }));
        store.dispatch(startsAt);
        assertThat(witness).isEqualTo(upTo(100_000));
        assertThat(own).isEqualTo(upTo(100_000));
    }

    @Test
    void aChainDoesNotGrowTheStackOnASchedulerThatRunsInline() {
        var inline = counterBuilder().deliverOn(Schedulers.immediate()).build();
        inline.select(value -> value, Schedulers.immediate()).subscribe(value -> {
            if (value < 100_000) {
                inline.dispatch(1);
            }
        });
        assertThat(inline.state()).isEqualTo(100_000);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void aSubscriberMayWaitForAThreadThatDispatches(int waitsAt) {
        List<Integer> seen = record(store.states().doOnNext(value -> {
            if (value == waitsAt) {
                Threads.start(() -> store.dispatch(store.state() + 10)).join();
            }
        }));
        store.dispatch(1);
        assertThat(seen).isEqualTo(waitsAt == 0 ? List.of(0, 10, 11) : List.of(0, 1, 12));
    }

    @Test
    void aSubscriberMayWaitForTheSwingThreadToDispatch() {
        List<Integer> seen = record(store.states().doOnNext(value -> {
            if (value == 1) {
                assertThatCode(() -> SwingUtilities.invokeAndWait(() -> store.dispatch(store.state() + 10)))
                        .doesNotThrowAnyException();
            }
        }));
        store.dispatch(1);
        assertThat(seen).containsExactly(0, 1, 12);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void eightThreadsAreSeenInOrderByCallbacksThatNeverOverlap(boolean onScheduler) {
        var builder = counterBuilder().maxBacklog(64);
        var shared = (onScheduler ? builder.deliverOn(Schedulers.boundedElastic()) : builder).build();
        AtomicInteger inside = new AtomicInteger();
        AtomicInteger overlaps = new AtomicInteger();
        var all = shared.states()
                .doOnNext(value -> overlaps.addAndGet(inside.getAndIncrement()))
                .doOnNext(value -> inside.decrementAndGet())
                .collectList()
                .toFuture();
        Threads.race(8, thread -> IntStream.range(0, 10_000).forEach(i -> shared.dispatch(1)));
        shared.close();
        assertThat(all.join()).isEqualTo(upTo(80_000));
        assertThat(overlaps).hasValue(0);
    }

    @Test
    void aLateSubscriberStartsAtTheCurrentState() {
        store.states().subscribe().dispose();
        IntStream.range(0, 1_000).forEach(i -> store.dispatch(1));
        StepVerifier.create(store.states())
                .expectNext(1_000)
                .then(() -> store.dispatch(1))
                .expectNext(1_001)
                .thenCancel()
                .verify();
    }

    @Test
    void aNewSubscriberIsNotHeldUpByABacklogAndNeverRunsOnIt() {
        List<Integer> selectedFrom = new CopyOnWriteArrayList<>();
        List<Integer> seen;
        try (var stall = new Stall(store)) {
            store.dispatch(1);
            store.dispatch(1);
            seen = record(store.select(value -> {
                selectedFrom.add(value);
                return value;
            }));
            assertThat(seen).containsExactly(3);
            store.dispatch(1);
            stall.release();
        }
        assertThat(seen).containsExactly(3, 4);
        assertThat(selectedFrom).containsOnly(3, 4);
    }

    @Test
    void aSubscriberInsideACallbackGetsTheLatestStateAtOnce() {
        List<Integer> inner = new ArrayList<>();
        List<Integer> straightAway = new ArrayList<>();
        store.states().filter(value -> value == 1).subscribe(value -> {
            store.dispatch(1);
            store.states().subscribe(inner::add);
            straightAway.addAll(inner);
            store.dispatch(1);
        });
        store.dispatch(1);
        assertThat(straightAway).containsExactly(2);
        assertThat(inner).containsExactly(2, 3);
    }

    @Test
    void subscribersThatRaceWithDispatchersSeeNoGapAndNoRepeat() {
        AtomicInteger joining = new AtomicInteger(2);
        var paced = counterBuilder().maxBacklog(16).build();
        Queue<Tuple2<Integer, CompletableFuture<List<Integer>>>> runs = new ConcurrentLinkedQueue<>();
        Threads.race(4, thread -> {
            if (thread < 2) {
                while (joining.get() > 0) {
                    paced.dispatch(1);
                }
                return;
            }
            for (int i = 0; i < 3_000; i++) {
                int atLeast = paced.state();
                runs.add(Tuple.of(
                        atLeast,
                        paced.states().take(5, i % 2 == 0).collectList().toFuture()));
            }
            joining.decrementAndGet();
        });
        IntStream.range(0, 5).forEach(i -> paced.dispatch(1));
        for (var run : runs) {
            List<Integer> seen = run._2().join();
            int first = seen.get(0);
            assertThat(first).isGreaterThanOrEqualTo(run._1());
            assertThat(seen).containsExactly(first, first + 1, first + 2, first + 3, first + 4);
        }
    }

    @Test
    void withAScheduledDeliveryTheDispatcherRunsNoSubscriber() {
        Manual manual = new Manual();
        var scheduled = counterBuilder().deliverOn(manual.scheduler).build();
        List<Integer> seen = record(scheduled.states());
        scheduled.dispatch(1);
        scheduled.dispatch(1);
        assertThat(scheduled.state()).isEqualTo(2);
        assertThat(seen).containsExactly(0);
        manual.runAll();
        assertThat(seen).containsExactly(0, 1, 2);
    }

    @Test
    void aDisposedDeliverySchedulerIsReportedAndLosesNothing() {
        Scheduler disposed = Schedulers.newSingle("gone");
        disposed.dispose();
        List<Throwable> reported = new ArrayList<>();
        var scheduled =
                counterBuilder().deliverOn(disposed).onError(reported::add).build();
        List<Integer> seen = record(scheduled.states());
        scheduled.dispatch(1);
        assertThat(seen).containsExactly(0, 1);
        assertThat(reported).singleElement().isInstanceOf(RejectedExecutionException.class);
    }

    @Test
    void aCommitDuringTheFirstCallbackStillArrivesOnTheDeliveryScheduler() {
        Manual manual = new Manual();
        var scheduled = counterBuilder().deliverOn(manual.scheduler).build();
        List<Integer> seen = record(scheduled.states().doOnNext(value -> {
            if (value == 0) {
                scheduled.dispatch(1);
                Threads.start(manual::runAll).join();
            }
        }));
        assertThat(seen).containsExactly(0);
        manual.runAll();
        assertThat(seen).containsExactly(0, 1);
    }
}
