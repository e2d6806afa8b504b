package dev.weir.selectors.weak;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;

/**
 * Removes the entries whose argument or result was collected. A daemon thread does it, so that a function nobody calls
 * any more still lets go; writers help, so that the thread can never fall behind them.
 */
final class Reaper {
    static final ReferenceQueue<Object> QUEUE = new ReferenceQueue<>();

    static {
        Thread thread = new Thread(null, Reaper::reapForEver, "weir-weak-reaper", 0, false);
        thread.setDaemon(true);
        thread.setContextClassLoader(null);
        thread.start();
    }

    private Reaper() {}

    /** A weak reference that knows what to remove once it is cleared. */
    abstract static class Watched extends WeakReference<Object> {
        Watched(Object referent) {
            super(referent, QUEUE);
        }

        abstract void onCollected();
    }

    static void help() {
        for (Reference<?> cleared = QUEUE.poll(); cleared != null; cleared = QUEUE.poll()) {
            ((Watched) cleared).onCollected();
        }
    }

    private static void reapForEver() {
        while (true) {
            try {
                ((Watched) QUEUE.remove()).onCollected();
            } catch (InterruptedException | RuntimeException | OutOfMemoryError failure) {
                // Every weak cache in the JVM relies on this thread, so nothing may end it.
                System.getLogger(Reaper.class.getName()).log(System.Logger.Level.DEBUG, "reaping goes on", failure);
            }
        }
    }
}
