package dev.weir.selectors.cache;

import dev.weir.selectors.CachePolicy;
import dev.weir.selectors.support.Erased;
import dev.weir.selectors.support.Require;
import java.util.concurrent.ConcurrentMap;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** A cache policy: how to make the cache, and which keys it takes. */
public record Policy(Supplier<KeyCache<Object>> factory, Predicate<Object> validKeys) implements CachePolicy {

    public static Policy lru(int maxKeys) {
        return new Policy(() -> BoundedCache.lru(maxKeys), key -> true);
    }

    public static Policy fifo(int maxKeys) {
        return new Policy(() -> BoundedCache.fifo(maxKeys), key -> true);
    }

    public static Policy supplied(Supplier<? extends ConcurrentMap<Object, Object>> maps) {
        return new Policy(
                () -> new SuppliedCache<>(Require.notNull(maps.get(), "CachePolicy.custom", "the factory's map")),
                key -> true);
    }

    @Override
    public CachePolicy validKeys(Predicate<Object> valid) {
        return new Policy(factory, validKeys.and(Require.notNull(valid, "validKeys", "the predicate")));
    }

    public <V> KeyCache<V> newCache() {
        return Erased.cast(factory.get());
    }
}
