package dev.weir.store.effects;

import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.Map;
import java.util.Queue;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * An effect's runs, by the key within which they overlap. The effect's monitor guards it.
 *
 * <p>A lane is held weakly, by its runs. Middleware can keep a finished run's output for any length of time, and a later
 * action must still find the lane to supersede it.
 */
final class Lanes<R> {
    private final Map<Lane<R>, WeakReference<Lane<R>>> byKey = new WeakHashMap<>();
    private final Lane<R> unkeyed = new Lane<>(this);

    /** Equal to another if its key is. */
    static final class Lane<R> {
        /** Delivered, and waiting for their turn. */
        final Queue<R> queued = new ArrayDeque<>(0);

        /** The run that has started last, until it ends. */
        @Nullable
        R active;

        /** The runs that are committed and have not ended. */
        int unfinished;

        /** How many runs it has had. */
        volatile long admitted;

        private final Object key;
        private final int hash;

        private Lane(Object key) {
            this.key = key;
            this.hash = key.hashCode();
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Lane<?> lane && key.equals(lane.key);
        }

        @Override
        public int hashCode() {
            return hash;
        }
    }

    /** Null is the key of an effect that has no keys. */
    Lane<R> find(@Nullable Object key) {
        if (key == null) {
            return unkeyed;
        }
        Lane<R> fresh = new Lane<>(key);
        WeakReference<Lane<R>> reference = byKey.get(fresh);
        Lane<R> known = reference == null ? null : reference.get();
        if (known != null) {
            return known;
        }
        byKey.put(fresh, new WeakReference<>(fresh));
        return fresh;
    }

    void forget(Lane<R> lane) {
        if (!byKey.isEmpty()) {
            byKey.remove(lane);
        }
    }
}
