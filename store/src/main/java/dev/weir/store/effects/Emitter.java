package dev.weir.store.effects;

import dev.weir.store.StoreMonitor;
import dev.weir.store.delivery.Origin;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A run, as the commit of its output sees it. */
public interface Emitter {

    /** The run behind an action, or null if somebody dispatched it. */
    static StoreMonitor.@Nullable Run runOf(@Nullable Emitter emitter) {
        return emitter == null ? null : emitter.origin().run();
    }

    Origin origin();

    /** Asked under the store's lock, so that a stale output is refused even before its cancellation is delivered. */
    boolean isWanted();

    /** Called under the store's lock, before any effect hears of the output. */
    void onCommitted();

    /** Tells whether the commit of this action could make the run's output unwanted. */
    default boolean isSupersededBy(Object action) {
        return false;
    }

    /** Tells whether it wants to hear when a plugin that has refused its output no longer would. */
    default boolean awaitsReopening() {
        return false;
    }

    /** The deliverer calls it. */
    default void onReopened() {}

    /** An output is to be committed later. The run lasts until the result has been told how that went. */
    default Consumer<@Nullable Throwable> handOver() {
        return failure -> {};
    }
}
