package dev.weir.selectors.equality;

import org.jspecify.annotations.Nullable;

/** A value as a key that is equal by {@link StandardEquality}. */
public record Same(@Nullable Object value) {
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Same same && StandardEquality.test(value, same.value);
    }

    @Override
    public int hashCode() {
        return StandardEquality.hash(value);
    }
}
