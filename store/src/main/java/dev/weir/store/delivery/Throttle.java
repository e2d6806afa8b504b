package dev.weir.store.delivery;

import java.util.LinkedHashSet;
import java.util.Set;

/** Holds effects back while the backlog is long, since what they have emitted cannot be refused. */
public final class Throttle {
    private static final int MAX_WINDOW = 256;

    private final Backlog backlog;
    private final SerialExecutor executor;

    /** The deliverer's own. */
    private final Set<Runnable> parked = new LinkedHashSet<>();

    private volatile boolean hasParked;

    Throttle(Backlog backlog, SerialExecutor executor) {
        this.backlog = backlog;
        this.executor = executor;
    }

    /** How many actions an effect may be asked for at a time. */
    public int window() {
        return Math.max(1, Math.min(MAX_WINDOW, backlog.max / 2));
    }

    /** It has one more place than waiting dispatchers can fill, so that they cannot starve the effects. */
    public boolean hasRoom() {
        return backlog.size() < Math.min(backlog.max, backlog.waitingFrom + 1);
    }

    /** Runs the task now, or once the backlog has room. Only the deliverer calls this. */
    public void whenThereIsRoom(Runnable task) {
        parked.add(task);
        runParked();
    }

    public void forget(Runnable task) {
        if (hasParked) {
            executor.execute(() -> parked.remove(task));
        }
    }

    /** For whoever has made room. */
    void wake() {
        if (hasParked && hasRoom()) {
            executor.execute(this::runParked);
        }
    }

    private void runParked() {
        // The flag is raised before the backlog is read, and whoever makes room reads the flag after that.
        hasParked = true;
        while (!parked.isEmpty() && hasRoom()) {
            Runnable task = parked.iterator().next();
            parked.remove(task);
            task.run();
        }
        hasParked = !parked.isEmpty();
    }

    void close() {
        parked.clear();
    }
}
