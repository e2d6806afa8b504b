package dev.weir.store.effects;

import dev.weir.store.delivery.Origin;

/** A run, as the commit of its output sees it. */
public interface Emitter {

    Origin origin();

    /** Asked under the store's lock, so that a stale output is refused even before its cancellation is delivered. */
    boolean isWanted();

    /** Called under the store's lock, before any effect hears of the output. */
    void onCommitted();
}
