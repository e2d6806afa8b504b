package dev.weir.selectors.support;

import org.jspecify.annotations.Nullable;

/** The one place for casts between the typed API and the machinery that serves every arity. */
public final class Erased {
    private Erased() {}

    /** Casts a value whose type the caller's own signature guarantees. Null passes through. */
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals", "NullAway"})
    public static <T> T cast(@Nullable Object value) {
        return (T) value;
    }
}
