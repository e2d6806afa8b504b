package dev.weir.persistence.saving;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.Executor;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The threads that all open folders share. They are made when needed and end when idle, so a folder at rest has none.
 *
 * <p>Work is bounded by a {@link Limit} in front of a pool, and not by the pool, which would start new threads up to its
 * bound while old ones idle.
 */
final class SharedThreads {
    /** Mostly they wait for a sync, and a disk serves many of those at once. */
    static final int WRITERS = 32;

    private static final int REPORTERS = 8;
    private static final long IDLE_SECONDS = 30;

    /** Ample for the deepest state that is allowed. */
    private static final long STACK_BYTES = 8 << 20;

    private static final ScheduledThreadPoolExecutor TIMER = newTimer();
    private static final Executor WRITING = new Limit(WRITERS, newPool("weir-persistence"));

    /** For a report that a flush waits for. In a queue it could stand behind a handler that waits for that flush. */
    static final Executor REPORTING_AT_ONCE = newPool("weir-persistence-report");

    static final Executor REPORTING = new Limit(REPORTERS, REPORTING_AT_ONCE);

    private SharedThreads() {}

    /** Runs its tasks one at a time and in order, with this thread's class loader, by which Jackson finds classes. */
    static Executor newLane() {
        ClassLoader loader = Thread.currentThread().getContextClassLoader();
        return new Limit(
                1,
                work -> WRITING.execute(() -> {
                    Thread.currentThread().setContextClassLoader(loader);
                    work.run();
                }));
    }

    /** Even with no delay it is the timer that hands the task over, so that an event loop never waits for a pool's lock. */
    @SuppressWarnings("FutureReturnValueIgnored") // Handing over does not throw.
    static void after(long millis, Executor lane, Runnable task) {
        TIMER.schedule(() -> lane.execute(task), millis, TimeUnit.MILLISECONDS);
    }

    private static ScheduledThreadPoolExecutor newTimer() {
        ScheduledThreadPoolExecutor timer = new ScheduledThreadPoolExecutor(1, daemons("weir-persistence-timer"));
        timer.setKeepAliveTime(IDLE_SECONDS, TimeUnit.SECONDS);
        timer.allowCoreThreadTimeOut(true);
        return timer;
    }

    private static Executor newPool(String name) {
        return new ThreadPoolExecutor(
                0, Integer.MAX_VALUE, IDLE_SECONDS, TimeUnit.SECONDS, new SynchronousQueue<>(), daemons(name));
    }

    private static ThreadFactory daemons(String name) {
        return work -> {
            Thread made = new Thread(null, work, name, STACK_BYTES, false);
            made.setDaemon(true);
            return made;
        };
    }

    /** Lets so many tasks at a time through to another executor, in order. */
    private static final class Limit implements Executor {
        private final Queue<Runnable> waiting = new ArrayDeque<>(1);
        private final Executor target;
        private int free;

        Limit(int tasks, Executor target) {
            this.free = tasks;
            this.target = target;
        }

        @Override
        public void execute(Runnable task) {
            synchronized (this) {
                if (free == 0) {
                    waiting.add(task);
                    return;
                }
                free--;
            }
            start(task);
        }

        /** Each task goes to the target by itself, so that a busy folder takes turns with the others. */
        private void start(Runnable task) {
            target.execute(() -> {
                try {
                    task.run();
                } finally {
                    Runnable next = takeNext();
                    if (next != null) {
                        start(next);
                    }
                }
            });
        }

        private synchronized @Nullable Runnable takeNext() {
            if (waiting.isEmpty()) {
                free++;
            }
            return waiting.poll();
        }
    }
}
