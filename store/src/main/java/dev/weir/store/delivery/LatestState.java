package dev.weir.store.delivery;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * The shown state and its number. Writers hold the store's lock. A stamp that is odd during a write lets a new
 * subscriber read the two as one, which spares every commit an allocation.
 */
final class LatestState {
    private static final VarHandle STAMP = Handles.of(MethodHandles.lookup(), "stamp", long.class);
    private static final VarHandle ROOT = Handles.of(MethodHandles.lookup(), "root", Object.class);

    private volatile long stamp;
    private volatile Object root;

    LatestState(Object initial) {
        root = initial;
    }

    Object root() {
        return root;
    }

    /** The writes are ordered but not fenced: the executor's atomic step, which always follows, is the fence. */
    void set(Object next) {
        long before = stamp;
        STAMP.setRelease(this, before + 1);
        ROOT.setRelease(this, next);
        STAMP.setRelease(this, before + 2);
    }

    Snapshot snapshot() {
        while (true) {
            long seen = stamp;
            Object state = root;
            if (seen % 2 == 0 && seen == stamp) {
                return new Snapshot(seen / 2, state);
            }
            Thread.onSpinWait();
        }
    }
}
