package dev.weir.store.reducers;

import org.jspecify.annotations.Nullable;

/** The rule that every reducer's result is held to. */
public final class Reductions {
    private Reductions() {}

    /** Returns the result, or names who returned null for which kind of action. */
    public static <S> S checked(@Nullable S result, Object action, String who) {
        if (result == null) {
            throw new NullPointerException("dispatch: " + who + " returned null for an action of "
                    + action.getClass().getName() + ", so nothing changed. Return the same state to ignore an action.");
        }
        return result;
    }
}
