package dev.weir.store;

import io.vavr.control.Option;
import java.util.List;

/**
 * One step of a store.
 *
 * @param action the action, or {@code None} if a plugin made the step
 * @param before the live state before the step; for {@link Cause#SHOW}, the state that was shown
 * @param after the live state after the step; for {@link Cause#SHOW}, the state that is now shown
 */
public record Transition<S, A>(Option<A> action, S before, S after, Cause cause) {

    /** The live state that a commit's transitions lead to, or {@code None} if they only changed what is shown. */
    public static <S> Option<S> liveAfter(List<? extends Transition<S, ?>> commit) {
        for (int i = commit.size() - 1; i >= 0; i--) {
            if (commit.get(i).cause() != Cause.SHOW) {
                return Option.some(commit.get(i).after());
            }
        }
        return Option.none();
    }

    /** What made a step. It may gain constants. */
    public enum Cause {
        /** An action was reduced. */
        ACTION,
        /** A plugin replaced the live state. */
        REPLACE,
        /** A plugin showed another state, or the live one again. */
        SHOW
    }
}
