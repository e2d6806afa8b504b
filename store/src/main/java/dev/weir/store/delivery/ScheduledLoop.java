package dev.weir.store.delivery;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import reactor.core.scheduler.Scheduler;

/** Repeats a step on a scheduler, as one task each time. It loops, not recurses, if the scheduler runs tasks inline. */
final class ScheduledLoop implements Runnable {
    private final Scheduler scheduler;
    private final BooleanSupplier step;
    private final Consumer<Throwable> onRejected;
    private final Thread origin = Thread.currentThread();

    /** A scheduler may throw and run the task all the same. Only one of the two counts. */
    private final AtomicBoolean taken = new AtomicBoolean();

    // Both are touched by the origin thread alone.
    private boolean scheduling = true;
    private boolean ranInline;

    private ScheduledLoop(Scheduler scheduler, BooleanSupplier step, Consumer<Throwable> onRejected) {
        this.scheduler = scheduler;
        this.step = step;
        this.onRejected = onRejected;
    }

    /** Runs the step until it returns false, or until the scheduler refuses a task. */
    static void start(Scheduler scheduler, BooleanSupplier step, Consumer<Throwable> onRejected) {
        ScheduledLoop loop;
        do {
            loop = new ScheduledLoop(scheduler, step, onRejected);
            try {
                scheduler.schedule(loop);
            } catch (Throwable rejection) {
                if (loop.taken.compareAndSet(false, true)) {
                    onRejected.accept(rejection);
                    return;
                }
            }
            loop.scheduling = false;
        } while (loop.ranInline && step.getAsBoolean());
    }

    @Override
    public void run() {
        if (!taken.compareAndSet(false, true)) {
            return;
        }
        if (Thread.currentThread().equals(origin) && scheduling) {
            ranInline = true;
        } else if (step.getAsBoolean()) {
            start(scheduler, step, onRejected);
        }
    }
}
