package dev.weir.selectors.cache;

import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The LRU and FIFO caches. A hit reads the map and stamps the entry. Writers change the map first and then take the
 * order's lock, so a key's {@code equals} and {@code hashCode} never run under that lock.
 */
public final class BoundedCache<V> implements KeyCache<V> {
    private final ConcurrentHashMap<Object, Entry<V>> entries = new ConcurrentHashMap<>();
    private final RecencyOrder<Entry<V>> order = new RecencyOrder<>();
    private final int maxSize;
    private final boolean hitsRenew;

    private static final class Entry<V> extends RecencyOrder.Member {
        final Object key;
        final V value;
        boolean removed;

        Entry(Object key, V value) {
            this.key = key;
            this.value = value;
        }
    }

    private BoundedCache(int maxSize, boolean hitsRenew) {
        this.maxSize = maxSize;
        this.hitsRenew = hitsRenew;
    }

    public static <V> BoundedCache<V> lru(int maxSize) {
        return new BoundedCache<>(maxSize, true);
    }

    public static <V> BoundedCache<V> fifo(int maxSize) {
        return new BoundedCache<>(maxSize, false);
    }

    @Override
    public @Nullable V get(Object key) {
        Entry<V> entry = entries.get(key);
        if (entry == null) {
            return null;
        }
        if (hitsRenew) {
            order.touch(entry);
        }
        return entry.value;
    }

    @Override
    public @Nullable V peek(Object key) {
        Entry<V> entry = entries.get(key);
        return entry == null ? null : entry.value;
    }

    @Override
    public V putIfAbsent(Object key, V value) {
        Entry<V> entry = new Entry<>(key, value);
        Entry<V> winner = entries.putIfAbsent(key, entry);
        if (winner != null) {
            return winner.value;
        }
        Entry<V> evicted = admit(entry);
        if (evicted != null) {
            entries.remove(evicted.key, evicted);
        }
        return value;
    }

    private @Nullable Entry<V> admit(Entry<V> entry) {
        synchronized (order) {
            if (entry.removed) {
                return null;
            }
            order.add(entry);
            return order.size() > maxSize ? order.removeOldest() : null;
        }
    }

    @Override
    public boolean remove(Object key) {
        Entry<V> entry = entries.remove(key);
        if (entry != null) {
            synchronized (order) {
                entry.removed = true;
                order.remove(entry);
            }
        }
        return entry != null;
    }

    @Override
    public void clear() {
        entries.keySet().forEach(this::remove);
    }

    @Override
    public int size() {
        return entries.size();
    }
}
