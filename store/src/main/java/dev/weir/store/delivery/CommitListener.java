package dev.weir.store.delivery;

/** Hears the transitions of each commit. Every method but {@link #onPublish} is called by the deliverer. */
public interface CommitListener {

    /** Called under the store's lock, ahead of delivery. It must not throw. */
    default void onPublish(Commit commit) {}

    /** Streams of the state hear a commit first, so that an effect finds them up to date with its action. */
    default boolean streamsState() {
        return false;
    }

    /** The listener is attached, and has heard nothing yet. */
    default void onStart() {}

    void onCommit(Commit commit);

    /** The store has closed, or the listener was removed. */
    void onEnd();
}
