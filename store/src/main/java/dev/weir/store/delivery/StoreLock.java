package dev.weir.store.delivery;

/** The monitor under which commits are made. It knows its holder, so that nothing is delivered on that thread. */
public final class StoreLock {
    public static final long NOBODY = -1;

    /**
     * The id of the thread that runs a commit. Only a thread's test for its own id matters, so it is plain. It is
     * assigned directly, because a call that clears it could overflow the stack.
     */
    public long holder = NOBODY;

    public boolean isHeldByCurrentThread() {
        return holder == Thread.currentThread().getId();
    }

    public void requireNotHeld(String operation) {
        if (isHeldByCurrentThread()) {
            throw new IllegalStateException(
                    operation + ": called from inside a reducer, or a plugin's hook under the"
                            + " store's lock. A reducer only computes a state: do this in middleware, an effect or a subscriber.");
        }
    }
}
