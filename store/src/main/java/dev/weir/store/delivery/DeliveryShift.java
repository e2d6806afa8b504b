package dev.weir.store.delivery;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import reactor.core.scheduler.Schedulers;

/**
 * Limits how long one call delivers while other threads add work.
 *
 * <p>After each turn in which they did, the deliverer leaves its role free for a moment, and the next dispatcher takes it
 * as it would take an idle one. It is the deliverer who waits, because a dispatcher that waited for a callback could
 * deadlock with it. If the others come too seldom to meet such a moment, the shift gets overdue, and a shared thread
 * takes over.
 */
final class DeliveryShift {
    private static final long TURN = TimeUnit.MILLISECONDS.toNanos(10);
    private static final long OFFER = TimeUnit.MILLISECONDS.toNanos(1);
    private static final long LONGEST = TimeUnit.SECONDS.toNanos(1);

    /** Reading the clock costs more than a quick step, so it is read less often while the steps are quick. */
    private static final long QUICK = TimeUnit.MICROSECONDS.toNanos(100);

    private static final int MAX_STRIDE = 64;

    private final long start = System.nanoTime();
    private long turnStart = start;
    private long lastRead = start;
    private int stride = 1;
    private int steps;

    /** Counts a step. If that ends the turn, the next one begins. */
    boolean isTurnOver() {
        if (++steps < stride) {
            return false;
        }
        long now = System.nanoTime();
        stride = now - lastRead < QUICK ? Math.min(MAX_STRIDE, 2 * stride) : 1;
        steps = 0;
        lastRead = now;
        boolean over = now - turnStart >= TURN;
        if (over) {
            turnStart = now;
        }
        return over;
    }

    /** Returns true if another thread has taken the work on. */
    boolean awaitRelief(DeliveryLoop loop) {
        long offered = System.nanoTime();
        while (loop.isUnattended()) {
            if (System.nanoTime() - offered >= OFFER) {
                return false;
            }
            if (!Schedulers.isInNonBlockingThread()) {
                LockSupport.parkNanos(QUICK);
            }
        }
        return true;
    }

    boolean isOverdue() {
        return lastRead - start >= LONGEST;
    }
}
