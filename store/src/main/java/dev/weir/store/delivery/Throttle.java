package dev.weir.store.delivery;

import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Holds effects back while the backlog is long, and bounds what all of them together have been asked for. */
public final class Throttle {
    private static final int MAX_WINDOW = 256;

    private final Set<Runnable> parked = new LinkedHashSet<>();
    private final Backlog backlog;
    private final Delivery delivery;

    private volatile boolean hasParked;
    private int spareDemand;

    Throttle(Backlog backlog, Delivery delivery) {
        this.backlog = backlog;
        this.delivery = delivery;
        this.spareDemand = backlog.max / 2;
    }

    /** How far one run may get ahead of delivery. */
    public int window() {
        return Math.max(1, Math.min(MAX_WINDOW, backlog.max / 2));
    }

    /** Returns how many actions a run may be asked for at a time: a window while the store has that to spare, or one. */
    public synchronized int borrowDemand() {
        int extra = Math.min(window() - 1, spareDemand);
        spareDemand -= extra;
        return 1 + extra;
    }

    public synchronized void returnDemand(int borrowed) {
        spareDemand += borrowed - 1;
    }

    /** It has one more place than waiting dispatchers can fill, so that they cannot starve the effects. */
    public boolean hasRoom() {
        return backlog.undelivered() < Math.min(backlog.max, backlog.waitingFrom + 1);
    }

    public boolean isHoldingBack() {
        return hasParked;
    }

    /** Has the deliverer run the task once the backlog has room. */
    public void park(Runnable task) {
        synchronized (this) {
            parked.add(task);
            hasParked = true;
        }
        delivery.executeSoon(this::resume);
    }

    public void forget(Runnable task) {
        if (hasParked) {
            synchronized (this) {
                parked.remove(task);
                hasParked = !parked.isEmpty();
            }
        }
    }

    /** For a thread that has made room, and may not be the deliverer. */
    void wake() {
        if (hasParked && hasRoom()) {
            delivery.executeSoon(this::resume);
        }
    }

    /** Only the deliverer calls this. */
    void resume() {
        while (hasParked && hasRoom()) {
            Runnable task = takeOldest();
            if (task != null) {
                task.run();
            }
        }
    }

    private synchronized @Nullable Runnable takeOldest() {
        Iterator<Runnable> oldestFirst = parked.iterator();
        Runnable task = oldestFirst.hasNext() ? oldestFirst.next() : null;
        parked.remove(task);
        hasParked = !parked.isEmpty();
        return task;
    }
}
