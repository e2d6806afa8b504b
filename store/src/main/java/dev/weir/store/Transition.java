package dev.weir.store;

import io.vavr.control.Option;

/**
 * One step of a store.
 *
 * @param action the action, or {@code None} if a plugin made the step
 * @param before the live state before the step; for {@link Cause#SHOW}, the state that was shown
 * @param after the live state after the step; for {@link Cause#SHOW}, the state that is now shown
 */
public record Transition<S, A>(Option<A> action, S before, S after, Cause cause) {

    /** What made a step. */
    public enum Cause {
        /** An action was reduced. */
        ACTION,
        /** A plugin replaced the live state. */
        REPLACE,
        /** A plugin showed another state, or the live one again. */
        SHOW
    }
}
