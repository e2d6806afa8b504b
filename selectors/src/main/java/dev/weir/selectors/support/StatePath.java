package dev.weir.selectors.support;

import org.jspecify.annotations.Nullable;

/** A function that only reads a part of the state. Equal ones read the same part, so a graph gives them one node. */
public interface StatePath {

    /** Such as {@code /issues/{@literal *}/title}, with no key in it. Null if a step has no name. */
    @Nullable
    String label();

    static @Nullable String labelOf(Object function) {
        return function instanceof StatePath path ? path.label() : null;
    }
}
