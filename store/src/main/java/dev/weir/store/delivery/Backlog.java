package dev.weir.store.delivery;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** Counts what waits to be delivered, and lets dispatchers wait for it to shrink. */
final class Backlog {
    private static final VarHandle SIZE = Handles.of(MethodHandles.lookup(), "size", int.class);

    final int max;

    /** Where those who can wait start to, which leaves the rest to those who cannot. */
    final int waitingFrom;

    final Duration timeout;

    private volatile int size;
    private volatile int waiters;
    private boolean closed;

    Backlog(int max, Duration timeout) {
        this.max = max;
        this.waitingFrom = max - max / 2;
        this.timeout = timeout;
    }

    int size() {
        return size;
    }

    void add(int count) {
        // A waiter announces itself before it reads the size, so one of the two sees the other.
        if ((int) SIZE.getAndAdd(this, count) + count < waitingFrom && waiters > 0) {
            synchronized (this) {
                notifyAll();
            }
        }
    }

    /** Returns once there is room, the store has closed, or the time is up. */
    @SuppressWarnings("NonAtomicVolatileUpdate") // The monitor guards the writes.
    synchronized void awaitRoom(long nanos) throws InterruptedException {
        long start = System.nanoTime();
        waiters++;
        try {
            for (long left = nanos;
                    left > 0 && !closed && size() >= waitingFrom;
                    left = nanos - (System.nanoTime() - start)) {
                TimeUnit.NANOSECONDS.timedWait(this, left);
            }
        } finally {
            waiters--;
        }
    }

    synchronized void close() {
        closed = true;
        notifyAll();
    }
}
