package dev.weir.selectors.cache;

import dev.weir.selectors.support.Erased;
import java.util.concurrent.ConcurrentMap;
import org.jspecify.annotations.Nullable;

/** A cache on a map that the user's factory made. */
final class SuppliedCache<V> implements KeyCache<V> {
    private final ConcurrentMap<Object, Object> map;

    /** Remembers who stored a value, so that a map shared by mistake never gives one selector another's result. */
    private record Owned(Object owner, Object value) {}

    SuppliedCache(ConcurrentMap<Object, Object> map) {
        this.map = map;
    }

    @Override
    public @Nullable V get(Object key) {
        Object stored = map.get(key);
        return stored == null ? null : own(stored);
    }

    @Override
    public V putIfAbsent(Object key, V value) {
        Object winner = map.putIfAbsent(key, new Owned(this, value));
        return winner == null ? value : own(winner);
    }

    private V own(Object stored) {
        if (stored instanceof Owned owned && owned.owner() == this) {
            return Erased.cast(owned.value());
        }
        throw new IllegalStateException("CachePolicy.custom: the map holds an entry that this selector did not store."
                + " Make the factory return a new, empty map on every call.");
    }

    @Override
    public boolean remove(Object key) {
        return map.remove(key) != null;
    }

    @Override
    public void clear() {
        map.clear();
    }

    @Override
    public int size() {
        return map.size();
    }
}
