package dev.weir.testing;

import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Starts threads and waits for them. Every wait has a limit far above need, so that a deadlock fails its test. */
public final class Threads {
    private static final long LIMIT_SECONDS = 120;

    private Threads() {}

    /** Work on another thread. */
    public record Running(Thread thread, Future<?> outcome) {

        /** Waits for the work, and throws what it threw. */
        public void join() {
            unchecked(() -> outcome.get(LIMIT_SECONDS, TimeUnit.SECONDS));
        }

        /** Returns once the thread is parked or waiting on a monitor. */
        public Running awaitWaiting() {
            long start = System.nanoTime();
            while (thread.getState() != Thread.State.WAITING && thread.getState() != Thread.State.TIMED_WAITING) {
                if (outcome.isDone() || System.nanoTime() - start > TimeUnit.SECONDS.toNanos(LIMIT_SECONDS)) {
                    throw new AssertionError("expected the thread to wait, but it did not");
                }
                Thread.onSpinWait();
            }
            return this;
        }
    }

    public static Running start(Runnable work) {
        java.util.concurrent.FutureTask<Boolean> task = new java.util.concurrent.FutureTask<>(work, true);
        Thread thread = new Thread(task);
        thread.setDaemon(true);
        thread.start();
        return new Running(thread, task);
    }

    /** Runs the work on this many threads at once, giving each its index, and waits for all. */
    public static void race(int threads, IntConsumer work) {
        CountDownLatch ready = new CountDownLatch(threads);
        IntStream.range(0, threads)
                .mapToObj(index -> start(() -> {
                    ready.countDown();
                    await(ready);
                    work.accept(index);
                }))
                .toList()
                .forEach(Running::join);
    }

    public static void await(CountDownLatch latch) {
        if (!unchecked(() -> latch.await(LIMIT_SECONDS, TimeUnit.SECONDS))) {
            throw new AssertionError("the latch never opened");
        }
    }

    public static <T> T unchecked(Callable<T> work) {
        try {
            return work.call();
        } catch (ExecutionException failure) {
            if (failure.getCause() instanceof RuntimeException cause) {
                throw cause;
            }
            throw new AssertionError(failure.getCause());
        } catch (Exception failure) {
            throw new AssertionError(failure);
        }
    }
}
