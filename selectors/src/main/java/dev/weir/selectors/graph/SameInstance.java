package dev.weir.selectors.graph;

import org.jspecify.annotations.Nullable;

/** A map key that compares by identity, whatever {@code equals} the object has. */
record SameInstance(Object object) {
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SameInstance same && same.object == object;
    }

    @Override
    public int hashCode() {
        return System.identityHashCode(object);
    }
}
