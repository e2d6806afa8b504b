package dev.weir.selectors;

import dev.weir.selectors.cache.Policy;
import dev.weir.selectors.support.Require;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * Says which keys a {@link CachedSelector} keeps. A policy is an immutable recipe: every selector that is given it gets
 * a cache of its own. The default is {@code lru(10_000)}.
 */
public interface CachePolicy {

    /** Keeps the most recently used keys. The order is exact on one thread, and close to it when threads race. */
    static CachePolicy lru(int maxKeys) {
        return Policy.lru(Require.atLeast(1, maxKeys, "CachePolicy.lru"));
    }

    /** Keeps the most recently added keys; a hit does not renew a key. */
    static CachePolicy fifo(int maxKeys) {
        return Policy.fifo(Require.atLeast(1, maxKeys, "CachePolicy.fifo"));
    }

    /** Keeps every key until it is removed. For a small, fixed set of keys. */
    static CachePolicy unbounded() {
        return Policy.supplied(ConcurrentHashMap::new);
    }

    /**
     * Keeps keys in a map of your own, such as the {@code asMap()} of a Caffeine cache. The map may drop any entry at
     * any time.
     *
     * @param factory returns a new, empty map on every call. It runs on the thread that sets the policy or a later
     *     option, and what it throws passes through.
     */
    static CachePolicy custom(Supplier<? extends ConcurrentMap<Object, Object>> factory) {
        return Policy.supplied(Require.notNull(factory, "CachePolicy.custom", "the factory"));
    }

    /**
     * Adds a test for new keys, which runs on the caller's thread. A call whose key fails it throws {@code
     * IllegalArgumentException} before anything is computed.
     */
    CachePolicy validKeys(Predicate<Object> valid);
}
