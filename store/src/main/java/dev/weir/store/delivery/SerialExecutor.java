package dev.weir.store.delivery;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;
import reactor.core.scheduler.Scheduler;

/**
 * Runs tasks one at a time and in order, with no thread of its own and no lock.
 *
 * <p>Whoever finds it idle becomes the <i>deliverer</i>, and runs tasks until the queue is empty. Anybody else only
 * queues, and that includes the deliverer's own callbacks, so nesting never grows the stack. Giving the role up is a
 * compare-and-set that fails if a task has come in since, so none is stranded. That same variable orders one
 * deliverer's writes before the next one's reads, so what only tasks touch needs no other guard.
 */
final class SerialExecutor {
    private static final int IDLE = 0;
    private static final int BUSY = 1;
    private static final int BUSY_WITH_NEWS = 2;
    private static final long NOBODY = -1;

    /** How many tasks run before a scheduler's thread gets to do something else. */
    private static final int TASKS_PER_BATCH = 256;

    private static final VarHandle STATE = Handles.of(MethodHandles.lookup(), "state", int.class);

    private final Queue<Runnable> tasks = new ConcurrentLinkedQueue<>();
    private final @Nullable Scheduler scheduler;
    private final ErrorReporter errors;

    @SuppressWarnings("UnusedVariable") // It is used through STATE.
    private volatile int state = IDLE;

    /** Only a thread's test for its own id matters, so the field can be plain. */
    private long deliverer = NOBODY;

    SerialExecutor(@Nullable Scheduler scheduler, ErrorReporter errors) {
        this.scheduler = scheduler;
        this.errors = errors;
    }

    boolean deliversInline() {
        return scheduler == null;
    }

    boolean isCurrentThread() {
        return deliverer == Thread.currentThread().getId();
    }

    /** Takes the role if it is free, for work that is not queued. {@link #enter} and {@link #leave} go around that. */
    boolean tryClaim() {
        return STATE.compareAndSet(this, IDLE, BUSY);
    }

    void enter() {
        deliverer = Thread.currentThread().getId();
    }

    /** Gives the role up. Returns false if tasks have come in, in which case the caller keeps it and must drain. */
    boolean leave() {
        deliverer = NOBODY;
        return STATE.compareAndSet(this, BUSY, IDLE);
    }

    /** Queues a task. Returns true if that made the caller the deliverer, in which case it must drain. */
    boolean enqueue(Runnable task) {
        tasks.add(task);
        return (int) STATE.getAndSet(this, BUSY_WITH_NEWS) == IDLE;
    }

    void execute(Runnable task) {
        if (enqueue(task)) {
            drain();
        }
    }

    /** Runs the queue, here or on the scheduler, and gives the role up. */
    void drain() {
        if (scheduler == null) {
            drainHere();
        } else {
            ScheduledLoop.start(scheduler, this::runBatch, rejection -> {
                errors.report(rejection);
                drainHere();
            });
        }
    }

    private void drainHere() {
        boolean more = true;
        while (more) {
            more = runBatch();
        }
    }

    /** Returns true if this thread is still the deliverer. */
    private boolean runBatch() {
        STATE.getAndSet(this, BUSY);
        enter();
        for (int i = 0; i < TASKS_PER_BATCH; i++) {
            Runnable task = tasks.poll();
            if (task == null) {
                return !leave();
            }
            try {
                task.run();
            } catch (Throwable failure) {
                errors.report(failure);
            }
        }
        deliverer = NOBODY;
        return true;
    }
}
