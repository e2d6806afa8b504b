package dev.weir.devtools.inspector;

import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.BiPredicate;
import java.util.function.Supplier;

/**
 * What the server keeps for a page. A tab does not say when it has gone, so a timer drops whatever nobody has asked for
 * since it last came round. The timer stops when nothing is left.
 */
final class Leases<K, V> {
    private final Map<K, V> kept = new LinkedHashMap<>(16, 0.75f, true);
    private final Set<K> renewed = new HashSet<>();
    private final int capacity;
    private final Executor afterATerm;
    private boolean isTimed;

    Leases(int capacity, Duration term) {
        this(capacity, CompletableFuture.delayedExecutor(term.toMillis(), TimeUnit.MILLISECONDS, Runnable::run));
    }

    Leases(int capacity, Executor afterATerm) {
        this.capacity = capacity;
        this.afterATerm = afterATerm;
    }

    synchronized V getOrAdd(K key, Supplier<V> made) {
        V value = kept.computeIfAbsent(key, absent -> made.get());
        renewed.add(key);
        if (kept.size() > capacity) {
            remove(kept.keySet().iterator().next());
        }
        time();
        return value;
    }

    synchronized Optional<V> get(K key) {
        return Optional.ofNullable(kept.get(key)).map(value -> getOrAdd(key, () -> value));
    }

    synchronized Optional<K> find(BiPredicate<K, V> test) {
        return kept.entrySet().stream()
                .filter(lease -> test.test(lease.getKey(), lease.getValue()))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    synchronized void remove(K key) {
        kept.remove(key);
        renewed.remove(key);
    }

    synchronized void clear() {
        kept.clear();
        renewed.clear();
    }

    private void time() {
        if (!isTimed && !kept.isEmpty()) {
            isTimed = true;
            afterATerm.execute(this::expire);
        }
    }

    private synchronized void expire() {
        kept.keySet().retainAll(renewed);
        renewed.clear();
        isTimed = false;
        time();
    }
}
