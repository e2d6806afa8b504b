package dev.weir.selectors.graph;

import java.util.AbstractList;
import org.jspecify.annotations.Nullable;

/**
 * A result that puts off the work for the elements that nobody reads. It is completed before it reaches a stream, a
 * caller or a user's function, so that the work runs and fails where the selector does, and never on a widget's thread.
 */
public abstract class DeferredList<E> extends AbstractList<E> {

    /** Does the work that is left. */
    public abstract void complete();

    /** The same value, with no work left in it. */
    public static <T extends @Nullable Object> T completed(T value) {
        if (value instanceof DeferredList<?> list) {
            list.complete();
        }
        return value;
    }
}
