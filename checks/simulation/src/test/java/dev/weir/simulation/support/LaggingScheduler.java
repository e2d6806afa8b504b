package dev.weir.simulation.support;

import java.util.ArrayDeque;
import java.util.Queue;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/** A scheduler whose tasks wait until a step runs them. */
public final class LaggingScheduler {
    private final Queue<Runnable> tasks = new ArrayDeque<>();
    private final Scheduler scheduler = Schedulers.fromExecutor(tasks::add);

    public Scheduler scheduler() {
        return scheduler;
    }

    public boolean isIdle() {
        return tasks.isEmpty();
    }

    public void runOne() {
        tasks.remove().run();
    }

    public void runAll() {
        while (!isIdle()) {
            runOne();
        }
    }
}
