package dev.weir.store;

import static dev.weir.selectors.Selectors.createSelector;
import static dev.weir.store.Fixtures.counter;
import static dev.weir.store.Fixtures.counterBuilder;
import static dev.weir.store.Fixtures.record;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.testing.Threads;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import reactor.core.Disposable;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;
import reactor.test.StepVerifier;
import reactor.test.subscriber.TestSubscriber;

/** Whatever fails or is cancelled around a store, it goes on, and closes whole. */
class SurvivalTest {
    private final List<Throwable> reported = new CopyOnWriteArrayList<>();

    private static void atDepth(int frames, Runnable work) {
        if (frames == 0) {
            work.run();
        } else {
            atDepth(frames - 1, work);
        }
    }

    private static void overflow(Runnable endless) {
        FutureTask<Boolean> task = new FutureTask<>(endless, true);
        new Thread(null, task, "small stack", 512 << 10).start();
        assertThatThrownBy(task::get).hasCauseInstanceOf(StackOverflowError.class);
    }

    private static void recurse(Runnable work, int levels) {
        if (levels > 0) {
            work.run();
            recurse(work, levels - 1);
        }
    }

    @Test
    void aCallerThatOverflowsItsStackLeavesTheEffectsWhole() {
        var store = counterBuilder()
                .onError(reported::add)
                .effect(Integer.class, Overlap.QUEUE, (step, count) -> step == 0 ? Mono.just(1) : Mono.empty())
                .build();
        List<Runnable> calls = List.of(() -> store.dispatch(0), () -> store.dispatchAll(List.of(0, 0)));
        for (Runnable call : calls) {
            call.run();
            for (int depth = 0; depth < 3; depth++) {
                int frames = depth;
                overflow(() -> atDepth(frames, () -> recurse(call, Integer.MAX_VALUE)));
                int before = store.state();
                store.dispatch(0);
                assertThat(store.state()).isEqualTo(before + 1);
            }
        }
        assertThat(reported).isEmpty();
    }

    @Test
    void middlewareThatOverflowsTheStackLeavesTheStoreAndItsSubscribersWhole() {
        for (int depth = 0; depth < 40; depth++) {
            var store = counterBuilder()
                    .onError(reported::add)
                    .middleware((step, self, next) -> {
                        next.accept(step);
                        if (step == 2) {
                            self.dispatch(step);
                        }
                    })
                    .build();
            List<Integer> seen = record(store.states());
            // A class that is first used with no stack left could never be initialized.
            store.dispatch(1);
            int frames = depth;
            overflow(() -> atDepth(frames, () -> store.dispatch(2)));

            List<Integer> late = record(store.states());
            store.dispatch(1);
            assertThat(late).containsExactly(store.state() - 1, store.state());
            assertThat(seen).hasSize((int) store.monitor().commits() + 1);
        }
        assertThat(reported).isEmpty();
    }

    @Test
    void aSchedulerThatThrowsAnErrorIsReportedAndLosesNothing() {
        Scheduler exhausted = new Scheduler() {
            @Override
            public Disposable schedule(Runnable task) {
                throw new OutOfMemoryError("unable to create native thread");
            }

            @Override
            public Worker createWorker() {
                throw new OutOfMemoryError("unable to create native thread");
            }
        };
        var store = counterBuilder().deliverOn(exhausted).onError(reported::add).build();
        List<Integer> seen = record(store.states());
        store.dispatch(1);
        store.dispatch(1);

        assertThat(seen).containsExactly(0, 1, 2);
        assertThat(reported).isNotEmpty().hasOnlyElementsOfType(OutOfMemoryError.class);
        StepVerifier.create(store.select(count -> count, exhausted)).verifyError(OutOfMemoryError.class);
    }

    @Test
    void aSelectorsFailureKeepsItsTypeAndNamesIt() {
        var store = counter();
        StepVerifier.create(store.select(createSelector((Integer count) -> count, count -> 1 / (1 - count))
                        .named("ratio")))
                .expectNext(1)
                .then(() -> store.dispatch(1))
                .verifyErrorSatisfies(failure -> {
                    assertThat(failure).isInstanceOf(ArithmeticException.class);
                    assertThat(failure.getSuppressed()[0]).hasMessageContaining("'ratio'");
                });
    }

    @Test
    void aSecondCloseWaitsForThePlugins() {
        CountDownLatch closing = new CountDownLatch(1);
        CountDownLatch release = new CountDownLatch(1);
        AtomicBoolean saved = new AtomicBoolean();
        var store = counterBuilder()
                .plugin(new Plugin<Integer, Integer>() {
                    @Override
                    public void close() {
                        closing.countDown();
                        Threads.await(release);
                        saved.set(true);
                    }
                })
                .build();
        var first = Threads.start(store::close);
        Threads.await(closing);
        var second = Threads.start(() -> {
                    store.close();
                    assertThat(saved).isTrue();
                })
                .awaitWaiting();

        // A callback does not wait, since the plugin may be waiting for it.
        store.states().subscribe(count -> store.close());
        release.countDown();
        first.join();
        second.join();
    }

    @Test
    void pluginsCloseUninterruptedAndTheirFailuresNameThem() {
        var store = counterBuilder()
                .onError(reported::add)
                .plugin(new Plugin<Integer, Integer>() {
                    @Override
                    public void close() {
                        throw new IllegalStateException(
                                "interrupted: " + Thread.currentThread().isInterrupted());
                    }
                })
                .build();
        Threads.start(() -> {
                    Thread.currentThread().interrupt();
                    store.close();
                    assertThat(Thread.interrupted()).isTrue();
                })
                .join();

        assertThat(reported).hasSize(1);
        assertThat(reported.get(0)).hasMessage("interrupted: false");
        assertThat(reported.get(0).getSuppressed()[0]).hasMessageContainingAll("plugin", "SurvivalTest");
    }

    @Test
    void aRequestFromAPluginIsServedAfterTheLockIsReleased() {
        AtomicReference<TestSubscriber<Integer>> subscriber = new AtomicReference<>();
        var store = counterBuilder()
                .plugin(new Plugin<Integer, Integer>() {
                    @Override
                    public void onCommit(List<Transition<Integer, Integer>> transitions) {
                        subscriber.get().request(1);
                    }
                })
                .build();
        AtomicBoolean first = new AtomicBoolean(true);
        subscriber.set(Fixtures.subscribe(
                store.states().doOnNext(count -> {
                    if (first.getAndSet(false)) {
                        store.dispatch(10);
                    }
                }),
                0));
        store.dispatch(1);

        assertThat(subscriber.get().isTerminated()).isFalse();
        assertThat(store.state()).isEqualTo(11);
    }

    @Test
    void aCallersInterruptIsKeptFromSubscribersAndHandedBack() {
        var store = counter();
        List<Boolean> interrupted = new ArrayList<>();
        store.states()
                .skip(1)
                .subscribe(count -> interrupted.add(Thread.currentThread().isInterrupted()));
        Threads.start(() -> {
                    Thread.currentThread().interrupt();
                    store.dispatch(1);
                    interrupted.add(Thread.interrupted());
                })
                .join();

        assertThat(interrupted).containsExactly(false, true);
    }
}
