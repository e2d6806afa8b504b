package dev.weir.store.delivery;

import dev.weir.store.Transition;
import java.util.List;

/** Hears the transitions of each commit. Every method but {@link #onPublish} is called by the deliverer. */
public interface CommitListener {

    /** Called under the store's lock, ahead of delivery. It must run no user code. */
    default void onPublish(List<? extends Transition<?, ?>> transitions) {}

    /** Streams of the state hear a commit first, so that an effect finds them up to date with its action. */
    default boolean streamsState() {
        return false;
    }

    /** The listener is attached, and has heard nothing yet. */
    default void onStart() {}

    void onCommit(List<? extends Transition<?, ?>> transitions);

    /** The store has closed, or the listener was removed. */
    void onEnd();
}
