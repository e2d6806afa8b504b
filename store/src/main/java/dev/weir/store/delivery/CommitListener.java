package dev.weir.store.delivery;

/** Hears the transitions of each commit. The deliverer calls each method that does not say otherwise. */
public interface CommitListener {

    /** Tells whether the action would start work here. A dispatcher asks before it takes the store's lock. */
    default boolean takes(Object action) {
        return false;
    }

    /** Called under the store's lock, ahead of delivery. It must not throw. */
    default void onPublish(Commit commit) {}

    /** Streams of the state hear a commit first, so that an effect finds them up to date with its action. */
    default boolean streamsState() {
        return false;
    }

    /** The listener is attached, and has heard nothing yet. */
    default void onStart() {}

    void onCommit(Commit commit);

    /** Called by whoever closes the store or removes the listener, ahead of delivery. It must not throw. */
    default void onLeave() {}

    /** The store has closed, or the listener was removed. */
    void onEnd();
}
