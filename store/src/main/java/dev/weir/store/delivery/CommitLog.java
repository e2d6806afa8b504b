package dev.weir.store.delivery;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * The commits, as a list that runs from the one delivered last to the latest. The holder of the store's lock appends,
 * and the deliverer takes.
 *
 * <p>An entry's number is the store's only counter: the backlog is the difference between the two ends, and a task or a
 * new subscriber names its place among the commits by it.
 */
final class CommitLog {
    private static final VarHandle LATEST = Handles.of(MethodHandles.lookup(), "latest", Entry.class);
    private static final VarHandle DELIVERED = Handles.of(MethodHandles.lookup(), "delivered", Entry.class);

    private Entry latest;
    private Entry delivered;

    /** A shown state, and the commit that led to it if anybody listens. */
    static final class Entry {
        private static final VarHandle NEXT = Handles.of(MethodHandles.lookup(), "next", Entry.class);

        final long number;
        final Object root;

        /** The deliverer clears it, so that the last entry keeps no earlier state alive. */
        @Nullable
        Commit commit;

        volatile @Nullable Entry next;

        private Entry(long number, Object root, @Nullable Commit commit) {
            this.number = number;
            this.root = root;
            this.commit = commit;
        }
    }

    CommitLog(Object initial) {
        latest = new Entry(0, initial, null);
        delivered = latest;
    }

    Entry latest() {
        return (Entry) LATEST.getAcquire(this);
    }

    /** The entry that is being delivered, or else the one that was delivered last. */
    Entry delivered() {
        return (Entry) DELIVERED.getAcquire(this);
    }

    void append(Object root, @Nullable Commit commit) {
        Entry last = latest;
        Entry entry = new Entry(last.number + 1, root, commit);
        VarHandle.releaseFence();
        // No call stands between these two, so not even a stack overflow can part them.
        latest = entry;
        last.next = entry;
    }

    /** Moves on to the entry after {@link #delivered}. */
    void advanceTo(Entry next) {
        Entry passed = delivered;
        DELIVERED.setRelease(this, next);
        // A dead entry in the old generation would otherwise keep all later ones alive.
        Entry.NEXT.setRelease(passed, (Entry) null);
    }
}
