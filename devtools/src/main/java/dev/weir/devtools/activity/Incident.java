package dev.weir.devtools.activity;

import dev.weir.devtools.history.Mark;
import dev.weir.devtools.history.Trace;
import org.jspecify.annotations.Nullable;

/**
 * A failure. It is kept beside the history, so no id, replay or file knows of it.
 *
 * @param source the name of the effect or the selector
 * @param after the newest entry at the time
 * @param about the entry whose action led to it, if that is known
 * @param action that action, or the one whose dispatch failed
 * @param trace the origin of that action
 */
public record Incident<A>(
        long number,
        Kind kind,
        String source,
        Throwable failure,
        long millis,
        Mark after,
        @Nullable Mark about,
        @Nullable A action,
        @Nullable Trace trace) {

    public enum Kind {
        /** The reducer threw. */
        REDUCER,
        /** A plugin or the store would not take the action. */
        REFUSAL,
        MIDDLEWARE,
        EFFECT,
        SELECTOR,
        /** Anything else that the store's error handler got. */
        REPORT
    }
}
