package dev.weir.store.delivery;

/** A shown state, numbered so that a subscriber can tell which commits it has seen. */
public record Snapshot(long number, Object root) {

    /** Returns this same snapshot if the root is the same instance. */
    public Snapshot followedBy(Object next) {
        return next == root ? this : new Snapshot(number + 1, next);
    }
}
