package dev.weir.store.delivery;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import reactor.core.scheduler.Scheduler;

/** Repeats a step on a scheduler, as one task each time. It loops, not recurses, if the scheduler runs tasks inline. */
final class ScheduledLoop implements Runnable {
    private final Scheduler scheduler;
    private final BooleanSupplier step;
    private final Consumer<RuntimeException> onRejected;
    private final Thread origin = Thread.currentThread();

    // Both are touched by the origin thread alone.
    private boolean scheduling = true;
    private boolean ranInline;

    private ScheduledLoop(Scheduler scheduler, BooleanSupplier step, Consumer<RuntimeException> onRejected) {
        this.scheduler = scheduler;
        this.step = step;
        this.onRejected = onRejected;
    }

    /** Runs the step until it returns false, or until the scheduler refuses a task. */
    static void start(Scheduler scheduler, BooleanSupplier step, Consumer<RuntimeException> onRejected) {
        ScheduledLoop loop;
        do {
            loop = new ScheduledLoop(scheduler, step, onRejected);
            try {
                scheduler.schedule(loop);
            } catch (RuntimeException rejection) {
                if (!loop.ranInline) {
                    onRejected.accept(rejection);
                    return;
                }
            }
            loop.scheduling = false;
        } while (loop.ranInline && step.getAsBoolean());
    }

    @Override
    public void run() {
        if (Thread.currentThread().equals(origin) && scheduling) {
            ranInline = true;
        } else if (step.getAsBoolean()) {
            start(scheduler, step, onRejected);
        }
    }
}
