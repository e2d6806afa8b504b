package dev.weir.selectors.memoize;

import org.jspecify.annotations.Nullable;

/** Arguments and their result, published as one. */
final class Call {
    final @Nullable Object[] arguments;
    final @Nullable Object result;

    Call(@Nullable Object[] arguments, @Nullable Object result) {
        this.arguments = arguments;
        this.result = result;
    }
}
