package dev.weir.selectors.memoize;

import org.jspecify.annotations.Nullable;

/** Arguments and their result, published as one. */
public final class Call {
    public final @Nullable Object[] arguments;
    public final @Nullable Object result;

    Call(@Nullable Object[] arguments, @Nullable Object result) {
        this.arguments = arguments;
        this.result = result;
    }
}
