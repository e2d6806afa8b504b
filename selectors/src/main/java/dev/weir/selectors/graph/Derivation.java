package dev.weir.selectors.graph;

import dev.weir.selectors.support.StatePath;
import org.jspecify.annotations.Nullable;

/** A function that declares its inputs, so that a graph can take it apart. Any other function is read whole. */
public interface Derivation {

    /** Derivations with equal identities share one node. */
    Object identity();

    /** Returns the recipe for a new node, which the node keeps to itself. */
    Recipe newRecipe(Object state);

    /** Tells whether it is one of many that differ only by a key. */
    default boolean isKeyed() {
        return false;
    }

    /** What tells it from the others, if it is keyed. */
    default @Nullable Object parameter() {
        return null;
    }

    /** The identity of any function. */
    static Object identityOf(Object function) {
        if (function instanceof Derivation derivation) {
            return derivation.identity();
        }
        return function instanceof StatePath ? function : new SameInstance(function);
    }
}
