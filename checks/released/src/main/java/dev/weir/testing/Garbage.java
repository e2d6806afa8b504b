package dev.weir.testing;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;

/** Finds out what the collector can free. */
public final class Garbage {
    private static final int MAX_COLLECTIONS = 50;

    private Garbage() {}

    /** Returns once a collection has run and cleared what was weakly reachable. */
    public static void collect() {
        ReferenceQueue<Object> queue = new ReferenceQueue<>();
        WeakReference<Object> marker = new WeakReference<>(new Object(), queue);
        Threads.unchecked(() -> {
            do {
                System.gc();
            } while (queue.remove(100) == null);
            return marker;
        });
    }

    /** Fails unless the referent goes. It may take several collections, when one clean-up frees the next. */
    public static void assertCollected(Reference<?> reference) {
        for (int i = 0; i < MAX_COLLECTIONS && reference.get() != null; i++) {
            collect();
        }
        if (reference.get() != null) {
            throw new AssertionError("expected the object to be collected, but something still holds it");
        }
    }

    /** Fails if the referent goes in a collection. */
    public static void assertRetained(Reference<?> reference) {
        collect();
        if (reference.get() == null) {
            throw new AssertionError("expected something to hold the object, but it was collected");
        }
    }
}
