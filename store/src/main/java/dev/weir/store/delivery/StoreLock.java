package dev.weir.store.delivery;

import java.util.function.LongSupplier;

/** The monitor under which commits are made. It knows its holder, so that nothing is delivered on that thread. */
public final class StoreLock {
    public static final long NOBODY = -1;

    private static final long SHORTEST_PAUSE_NANOS = 1_000;
    private static final long LONGEST_PAUSE_NANOS = 16_000;
    private static final long QUICKEST_SPIN_NANOS = 25;
    private static final long NANOS_PER_COMMIT_AT_FULL_SPEED = 250;

    /**
     * The id of the thread that runs a commit. Only a thread's test for its own id must be exact, so it is plain. It is
     * assigned directly, because a call that clears it could overflow the stack.
     */
    public long holder = NOBODY;

    public boolean isHeldByCurrentThread() {
        return holder == Thread.currentThread().getId();
    }

    /**
     * Stands back, for 21 microseconds at most, while another thread commits at full speed. Two that take turns commit
     * by commit spend most of their time passing cache lines, so one alone gets more done than both.
     */
    public void giveWay(LongSupplier commits) {
        for (long pause = SHORTEST_PAUSE_NANOS; pause <= LONGEST_PAUSE_NANOS; pause *= 4) {
            long before = commits.getAsLong();
            long start = System.nanoTime();
            // Counted too, because the clock stands still under a model checker. There is no Thread.onSpinWait here or
            // in DeliveryShift, because BlockHound refuses it on an event loop, however short the wait.
            long spins = pause / QUICKEST_SPIN_NANOS;
            while (spins > 0 && System.nanoTime() - start < pause) {
                spins--;
            }
            if ((commits.getAsLong() - before) * NANOS_PER_COMMIT_AT_FULL_SPEED < pause) {
                return;
            }
        }
    }

    public void requireNotHeld(String operation) {
        if (isHeldByCurrentThread()) {
            throw new IllegalStateException(
                    operation + ": called from inside a reducer, or a plugin's hook under the"
                            + " store's lock. A reducer only computes a state: do this in middleware, an effect or a subscriber.");
        }
    }
}
