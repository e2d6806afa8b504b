package dev.weir.store.ui;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;

/**
 * Carries one window's news to the toolkit's thread, from any thread.
 *
 * <p>In a round, a worker prepares the update of every binding that has news, which for a list means comparing it, and
 * posts them. The next round starts once the toolkit has got through them, and a frame after this one at the earliest.
 * So however fast the store changes, the toolkit's queue holds one update for each binding, and neither it nor the
 * store's deliverer compares anything. Each update is an event of its own, so one that opens a modal dialog stops no other.
 */
final class Rounds {
    private static final long FRAME = TimeUnit.MILLISECONDS.toNanos(16);

    /** Lets the other news of the same commit join the round. */
    private static final long GATHERING = TimeUnit.MILLISECONDS.toNanos(1);

    /** Not one of Reactor's schedulers, which an application may fill with blocking work. */
    private static final ScheduledThreadPoolExecutor WORKERS = new ScheduledThreadPoolExecutor(2, work -> {
        Thread thread = new Thread(work, "weir-ui");
        thread.setDaemon(true);
        return thread;
    });

    static {
        WORKERS.setKeepAliveTime(10, TimeUnit.SECONDS);
        WORKERS.allowCoreThreadTimeOut(true);
    }

    private final Queue<Supplier<Runnable>> waiting = new ConcurrentLinkedQueue<>();
    private final AtomicBoolean underWay = new AtomicBoolean();
    private final Executor toolkit;
    private volatile long lastStart = System.nanoTime() - FRAME;

    Rounds(Executor toolkit) {
        this.toolkit = toolkit;
    }

    /** The supplier runs on a worker, and its result on the toolkit's thread. Neither may throw. */
    void add(Supplier<Runnable> news) {
        waiting.add(news);
        wake();
    }

    /** Runs a task that does not throw, on a worker. */
    @SuppressWarnings("FutureReturnValueIgnored")
    static void after(Duration delay, Runnable task) {
        WORKERS.schedule(task, delay.toNanos(), TimeUnit.NANOSECONDS);
    }

    private void wake() {
        if (!waiting.isEmpty() && underWay.compareAndSet(false, true)) {
            long delay = Math.max(GATHERING, lastStart + FRAME - System.nanoTime());
            after(Duration.ofNanos(delay), this::run);
        }
    }

    private void run() {
        lastStart = System.nanoTime();
        List<Runnable> updates = new ArrayList<>();
        for (int left = waiting.size(); left > 0; left--) {
            updates.add(waiting.remove().get());
        }
        updates.forEach(toolkit::execute);
        toolkit.execute(() -> {
            underWay.set(false);
            wake();
        });
    }
}
