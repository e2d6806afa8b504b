package dev.weir.store;

import dev.weir.testing.Threads;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.reactivestreams.Subscription;
import reactor.core.CoreSubscriber;
import reactor.core.publisher.Flux;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;
import reactor.test.subscriber.TestSubscriber;

/** Stores and subscribers that the tests share. */
final class Fixtures {
    private Fixtures() {}

    /** A state with an identity, so that tests can see whether it is kept alive. */
    record Box(int value) {
        Box plus(int step) {
            return new Box(value + step);
        }
    }

    static Store.Builder<Integer, Integer> counterBuilder() {
        return Store.builder(0, Integer::sum);
    }

    static Store<Integer, Integer> counter() {
        return counterBuilder().build();
    }

    static <T> List<T> record(Flux<T> stream) {
        List<T> seen = Collections.synchronizedList(new ArrayList<>());
        stream.subscribe(seen::add);
        return seen;
    }

    static <T> TestSubscriber<T> subscribe(Flux<T> stream, long demand) {
        return stream.subscribeWith(
                TestSubscriber.builder().initialRequest(demand).build());
    }

    static List<Integer> upTo(int last) {
        return IntStream.rangeClosed(0, last).boxed().toList();
    }

    /** Holds a counter's delivery at the value 1, on another thread, until closed. */
    static final class Stall implements AutoCloseable {
        private final CountDownLatch release = new CountDownLatch(1);
        private final Threads.Running deliverer;

        Stall(Store<Integer, Integer> store) {
            CountDownLatch entered = new CountDownLatch(1);
            store.states().filter(value -> value == 1).subscribe(value -> {
                entered.countDown();
                Threads.await(release);
            });
            deliverer = Threads.start(() -> store.dispatch(1));
            Threads.await(entered);
        }

        void release() {
            release.countDown();
            deliverer.join();
        }

        @Override
        public void close() {
            release();
        }
    }

    /** A scheduler that runs tasks only when the test says so. */
    static final class Manual {
        final Queue<Runnable> tasks = new ConcurrentLinkedQueue<>();
        final Scheduler scheduler = Schedulers.fromExecutor(tasks::add);

        void runAll() {
            for (Runnable task = tasks.poll(); task != null; task = tasks.poll()) {
                task.run();
            }
        }
    }

    /** A subscriber whose exceptions Reactor does not catch. */
    static <T> CoreSubscriber<T> raw(Consumer<T> onNext) {
        return new CoreSubscriber<>() {
            @Override
            public void onSubscribe(Subscription subscription) {
                subscription.request(Long.MAX_VALUE);
            }

            @Override
            public void onNext(T value) {
                onNext.accept(value);
            }

            @Override
            public void onError(Throwable failure) {
                throw new AssertionError("unexpected", failure);
            }

            @Override
            public void onComplete() {}
        };
    }
}
