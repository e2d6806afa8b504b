package dev.weir.store.delivery;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * The commits from the one delivered last to the latest, in a chain of arrays. The holder of the store's lock appends,
 * the deliverer takes, and anybody may read the latest state.
 *
 * <p>A commit exists from the one store that publishes its number, so a failure before that leaves nothing half done.
 * That number is the store's only counter: the backlog is its distance from delivery's, and a task or a new subscriber
 * names its place by it. The deliverer clears each slot that it leaves, and a reader who finds one cleared starts again,
 * since a later commit must exist.
 */
final class CommitLog {
    private static final int CHUNK_SIZE = 128;
    private static final VarHandle LATEST = Handles.of(MethodHandles.lookup(), "latest", long.class);
    private static final VarHandle DELIVERED = Handles.of(MethodHandles.lookup(), "delivered", long.class);
    private static final VarHandle TAIL = Handles.of(MethodHandles.lookup(), "tail", Chunk.class);

    private long latest;
    private Chunk tail = new Chunk(0, null);

    private long delivered;
    private Chunk head = tail;

    /** A shown state, and the number of the commit that led to it. */
    record Snapshot(long number, Object root) {}

    private static final class Chunk {
        final long first;

        /** For each commit its shown state, and then the {@link Commit} if anybody listens. */
        final @Nullable Object[] slots = new Object[2 * CHUNK_SIZE];

        @Nullable
        Chunk previous;

        @Nullable
        Chunk next;

        Chunk(long first, @Nullable Chunk previous) {
            this.first = first;
            this.previous = previous;
        }
    }

    CommitLog(Object initial) {
        tail.slots[0] = initial;
    }

    private static int slotOf(long number) {
        return 2 * (int) (number & (CHUNK_SIZE - 1));
    }

    long latest() {
        return (long) LATEST.getVolatile(this);
    }

    /** The commit that is being delivered, or else the one that was delivered last. */
    long delivered() {
        return (long) DELIVERED.getAcquire(this);
    }

    Object latestRoot() {
        Object root;
        do {
            root = rootOf(latest());
        } while (root == null);
        return root;
    }

    Snapshot latestSnapshot() {
        while (true) {
            long number = latest();
            Object root = rootOf(number);
            if (root != null) {
                return new Snapshot(number, root);
            }
        }
    }

    /** Null if that commit is no longer the latest, and cannot be found. */
    private @Nullable Object rootOf(long number) {
        Chunk chunk = (Chunk) TAIL.getAcquire(this);
        Chunk holder = number >= chunk.first ? chunk : chunk.previous;
        return holder != null && number >= holder.first ? holder.slots[slotOf(number)] : null;
    }

    /** The same for the holder of the store's lock. */
    Object latestRootUnderLock() {
        // The tail is ahead if the append that began it has failed.
        Object root = latest >= tail.first ? tail.slots[slotOf(latest)] : null;
        return root != null ? root : latestRoot();
    }

    /** The store that publishes is not fenced. {@link DeliveryLoop#drain}, which must follow, sees to that. */
    void append(Object root, @Nullable Commit commit) {
        long number = latest + 1;
        if (number == tail.first + CHUNK_SIZE) {
            tail.next = new Chunk(number, tail);
            TAIL.setRelease(this, tail.next);
        }
        @Nullable Object[] slots = tail.slots;
        int slot = slotOf(number);
        slots[slot] = root;
        if (commit != null) {
            slots[slot + 1] = commit;
        }
        LATEST.setRelease(this, number);
    }

    /** Moves on to the next commit, which must exist, and has it delivered. */
    @SuppressWarnings("NullAway") // A published commit has its chunk and its state.
    void deliverNext(Delivery delivery) {
        @Nullable Object[] left = head.slots;
        int leftSlot = slotOf(delivered);
        int slot = slotOf(delivered + 1);
        Object previousRoot = left[leftSlot];
        DELIVERED.setRelease(this, delivered + 1);
        left[leftSlot] = null;
        if (slot == 0) {
            Chunk passed = head;
            head = passed.next;
            head.previous = null;
            // A dead chunk in the old generation would otherwise keep all later ones alive.
            passed.next = null;
        }
        @Nullable Object[] slots = head.slots;
        Object root = slots[slot];
        Commit commit = (Commit) slots[slot + 1];
        if (commit != null) {
            slots[slot + 1] = null;
        }
        delivery.deliver(root, root != previousRoot, commit);
    }
}
