package dev.weir.selectors;

import dev.weir.selectors.memoize.LruSettings;
import org.jspecify.annotations.Nullable;

/**
 * Immutable options for a cache of the most recently used calls.
 *
 * @param <R> the results that the options can be used with
 */
public interface LruOptions<R extends @Nullable Object> extends Memoizer<R> {

    /** One entry, the {@linkplain Equality#standard() default rule} for arguments, and no result check. */
    static LruOptions<@Nullable Object> defaults() {
        return LruSettings.DEFAULTS;
    }

    /**
     * Keeps this many calls, at least 1. A lookup is hashed unless an equality or a result check is set; with either,
     * its time grows with the size.
     */
    LruOptions<R> maxSize(int maxSize);

    /** Compares each argument as (stored, incoming). A hit keeps the stored arguments. */
    LruOptions<R> equalityCheck(Equality<@Nullable Object> equality);

    /**
     * After a miss, compares every stored result with the fresh one, newest first, and returns the first that is the
     * same in its place.
     */
    <T extends R> LruOptions<T> resultEqualityCheck(Equality<T> equality);
}
