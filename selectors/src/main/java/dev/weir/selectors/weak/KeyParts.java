package dev.weir.selectors.weak;

import dev.weir.selectors.equality.StandardEquality;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Sorts the parts of a key into those held weakly and those held by value. */
final class KeyParts {
    private KeyParts() {}

    /** A part that compares by {@code equals}, whatever its type. */
    record ByValue(int hash, @Nullable Object key) {
        /** The user's {@code hashCode} runs here, once, and so never under the table's lock. */
        ByValue(@Nullable Object key) {
            this(Objects.hashCode(key), key);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof ByValue that && hash == that.hash && Objects.equals(key, that.key);
        }

        @Override
        public int hashCode() {
            return hash;
        }
    }

    static boolean isWeak(@Nullable Object part) {
        return !StandardEquality.isValueLike(part) && !(part instanceof ByValue);
    }

    static boolean hasWeak(@Nullable Object[] parts) {
        for (Object part : parts) {
            if (isWeak(part)) {
                return true;
            }
        }
        return false;
    }

    /**
     * Replaces each {@code Option} and {@code Optional} by its kind and its content, since each call makes a new one.
     */
    static @Nullable Object[] unwrapped(@Nullable Object[] parts) {
        for (Object part : parts) {
            if (StandardEquality.isWrapper(part)) {
                return unwrapAll(parts);
            }
        }
        return parts;
    }

    private static @Nullable Object[] unwrapAll(@Nullable Object[] parts) {
        List<@Nullable Object> plain = new ArrayList<>();
        for (Object part : parts) {
            Object content = part;
            while (content != null && StandardEquality.isWrapper(content)) {
                plain.add(new ByValue(content.getClass()));
                content = StandardEquality.unwrap(content);
            }
            plain.add(content);
        }
        return plain.toArray();
    }
}
