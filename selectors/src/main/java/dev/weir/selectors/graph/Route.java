package dev.weir.selectors.graph;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Ties a node to one key of a keyed input, so that changes to other keys never reach it. */
public interface Route {

    Object key();

    /** The part of the input that the node depends on. The node keeps only this, and never an old table. */
    Object pick(Object input);

    /**
     * Names the keys that may differ between two values of the input, perhaps repeatedly.
     *
     * @return null if that takes more than {@code budget} steps
     */
    @Nullable
    List<?> touchedKeys(Object previous, Object next, int budget);
}
