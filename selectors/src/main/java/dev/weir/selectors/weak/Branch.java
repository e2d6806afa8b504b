package dev.weir.selectors.weak;

import dev.weir.selectors.cache.RecencyOrder;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A node of a {@link WeakTable}. Readers take no lock; writers hold the table's. */
final class Branch extends RecencyOrder.Member {
    /** What the parent files this branch under. */
    final Object key;

    final @Nullable Branch parent;
    volatile @Nullable WeakEntry entry;
    boolean detached;

    private volatile @Nullable ConcurrentHashMap<Object, Branch> children;
    private volatile @Nullable RecencyOrder<Branch> valueOrder;

    /** Files a branch under an object's identity, without keeping the object alive. */
    private final class WeakKey extends Reaper.Watched {
        private final WeakTable table;
        private final int hash;

        WeakKey(Object object, WeakTable table) {
            super(object);
            this.table = table;
            this.hash = System.identityHashCode(object);
        }

        @Override
        void onCollected() {
            table.drop(Branch.this);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return this == other;
        }

        @Override
        public int hashCode() {
            return hash;
        }
    }

    /** Finds a {@link WeakKey}: the map calls {@code equals} on the key that it is asked for. */
    private record LookupKey(Object object) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof WeakKey key && key.refersTo(object);
        }

        @Override
        public int hashCode() {
            return System.identityHashCode(object);
        }
    }

    /** A root. */
    Branch() {
        this.parent = null;
        this.key = this;
    }

    private Branch(Branch parent, Object key, @Nullable WeakTable weakIn) {
        this.parent = parent;
        this.key = weakIn == null ? key : new WeakKey(key, weakIn);
    }

    @Nullable
    Branch findObject(Object object) {
        ConcurrentHashMap<Object, Branch> map = children;
        return map == null ? null : map.get(new LookupKey(object));
    }

    @Nullable
    Branch findValue(Object value) {
        ConcurrentHashMap<Object, Branch> map = children;
        Branch child = map == null ? null : map.get(value);
        RecencyOrder<Branch> order = valueOrder;
        if (child != null && order != null) {
            order.touch(child);
        }
        return child;
    }

    Branch addObject(Object object, WeakTable table) {
        return add(new Branch(this, object, table));
    }

    Branch addValue(Object value) {
        RecencyOrder<Branch> order = valueOrder;
        if (order == null) {
            order = new RecencyOrder<>();
            valueOrder = order;
        }
        Branch child = add(new Branch(this, value, null));
        order.add(child);
        return child;
    }

    private Branch add(Branch child) {
        ConcurrentHashMap<Object, Branch> map = children;
        if (map == null) {
            map = new ConcurrentHashMap<>(2);
            children = map;
        }
        map.put(child.key, child);
        return child;
    }

    /** Takes the least recently used value out of the order if there are more than {@code limit}. */
    @Nullable
    Branch valueOverLimit(int limit) {
        RecencyOrder<Branch> order = valueOrder;
        return order != null && order.size() > limit ? order.removeOldest() : null;
    }

    void remove(Branch child) {
        Objects.requireNonNull(children).remove(child.key);
        RecencyOrder<Branch> order = valueOrder;
        if (order != null) {
            order.remove(child);
        }
    }

    Collection<Branch> children() {
        ConcurrentHashMap<Object, Branch> map = children;
        return map == null ? List.of() : map.values();
    }

    boolean isEmpty() {
        return entry == null && children().isEmpty();
    }
}
