package dev.weir.selectors.weak;

import dev.weir.selectors.cache.RecencyOrder;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * The one weak store, behind every weakly memoized function and selector.
 *
 * <p>It is a tree. A key first descends one level for each of its parts: by weak identity for an object, and through a
 * shared marker for a value-like part, which keeps (object, 1) apart from (1, object). It then descends by its
 * value-like parts. So values always hang below the objects, go when those do, and are limited for each of them.
 *
 * <p>Java has no ephemerons: a strongly held result that refers to its argument would keep it alive for ever. So
 * results are weak too, and only the most recently used are retained.
 *
 * <p>Finding a retained result takes no lock. Changes to the tree or to the retained set hold this table's lock, and
 * compute nothing.
 */
public final class WeakTable {
    /** Returned for a key that has no result. */
    static final Object MISS = new Object();

    private static final Object VALUE_SLOT = new Object();
    private static final Object NULL_PART = new KeyParts.ByValue(VALUE_SLOT);
    private static final AtomicInteger RESETS = new AtomicInteger();

    private final RecencyOrder<WeakEntry> retained = new RecencyOrder<>();
    private final int retain;
    private final int limit;
    private final @Nullable Lifetime lifetime;

    private volatile Branch root = new Branch();
    private volatile int resetsSeen = RESETS.get();
    private volatile boolean overflowed;
    private int size;

    /** How long results last, and by which clock. */
    public record Lifetime(Duration length, InstantSource clock) {
        Instant expiryFrom(Instant now) {
            return length.toSeconds() < Instant.MAX.getEpochSecond() - now.getEpochSecond() - 1
                    ? now.plus(length)
                    : Instant.MAX;
        }
    }

    WeakTable(int retain, int limit, @Nullable Lifetime lifetime) {
        this.retain = retain;
        this.limit = limit;
        this.lifetime = lifetime;
    }

    /** Makes every table empty itself when it is next used. */
    public static void resetAll() {
        RESETS.incrementAndGet();
    }

    /** Returns the result, or {@link #MISS}. */
    @Nullable
    Object get(@Nullable Object[] key) {
        if (resetsSeen != RESETS.get()) {
            clear();
        }
        Branch branch = find(key);
        WeakEntry entry = branch == null ? null : branch.entry;
        Object result = entry == null ? null : entry.result();
        if (branch == null || entry == null || result == null || !now().isBefore(entry.expiry)) {
            return MISS;
        }
        if (entry.strong != null) {
            retained.touch(entry);
        } else if (retain > 0) {
            retain(branch, entry, result);
        }
        return result == WeakEntry.NULL ? null : result;
    }

    /** Stores the result unless a racing call has stored one, and returns the result that the key then has. */
    @Nullable
    Object putIfAbsent(@Nullable Object[] key, @Nullable Object result) {
        return put(key, result, false);
    }

    void put(@Nullable Object[] key, @Nullable Object result) {
        put(key, result, true);
    }

    private @Nullable Object put(@Nullable Object[] key, @Nullable Object result, boolean replace) {
        Reaper.help();
        Instant now = now();
        synchronized (this) {
            if (resetsSeen != RESETS.get()) {
                clear();
            }
            Branch branch = grow(key);
            WeakEntry current = branch.entry;
            Object winner = current == null || !now.isBefore(current.expiry) ? null : current.result();
            if (winner != null && !replace) {
                return winner == WeakEntry.NULL ? null : winner;
            }
            store(branch, result, lifetime == null ? Instant.MAX : lifetime.expiryFrom(now));
            return result;
        }
    }

    /** Replaces the key's result if it is the expected one. The entry lasts no longer for that. */
    synchronized void swap(@Nullable Object[] key, Object expected, @Nullable Object result) {
        Branch branch = find(key);
        WeakEntry entry = branch == null ? null : branch.entry;
        if (branch != null && entry != null && entry.result() == expected) {
            store(branch, result, entry.expiry);
        }
    }

    private void store(Branch branch, @Nullable Object result, Instant expiry) {
        forgetEntry(branch);
        Object stored = result == null ? WeakEntry.NULL : result;
        WeakEntry entry = new WeakEntry(stored, expiry, branch, this);
        branch.entry = entry;
        size++;
        retain(branch, entry, stored);
    }

    synchronized void clear() {
        resetsSeen = RESETS.get();
        forget(root);
        root = new Branch();
    }

    synchronized int size() {
        return size;
    }

    boolean hasOverflowed() {
        return overflowed;
    }

    /** Removes a branch with everything below it, and the ancestors that this leaves empty. */
    synchronized void drop(Branch branch) {
        Branch parent = branch.parent;
        if (!branch.detached && parent != null) {
            forget(branch);
            parent.remove(branch);
            if (parent.isEmpty()) {
                drop(parent);
            }
        }
    }

    /** Removes an entry if the branch still has it. */
    synchronized void drop(Branch branch, WeakEntry entry) {
        if (branch.entry == entry) {
            forgetEntry(branch);
            if (branch.isEmpty()) {
                drop(branch);
            }
        }
    }

    private Instant now() {
        return lifetime == null ? Instant.MIN : lifetime.clock().instant();
    }

    private @Nullable Branch find(@Nullable Object[] key) {
        Branch branch = root;
        boolean hasValues = false;
        for (int i = 0; i < key.length && branch != null; i++) {
            Object step = objectStep(key[i]);
            hasValues |= step == VALUE_SLOT;
            branch = branch.findObject(step);
        }
        for (int i = 0; hasValues && i < key.length && branch != null; i++) {
            if (!KeyParts.isWeak(key[i])) {
                branch = branch.findValue(valueStep(key[i]));
            }
        }
        return branch;
    }

    private Branch grow(@Nullable Object[] key) {
        Branch branch = root;
        for (Object part : key) {
            Object step = objectStep(part);
            Branch child = branch.findObject(step);
            branch = child != null ? child : branch.addObject(step, this);
        }
        for (Object part : key) {
            if (!KeyParts.isWeak(part)) {
                Object step = valueStep(part);
                Branch child = branch.findValue(step);
                branch = child != null ? child : addValue(branch, step);
            }
        }
        return branch;
    }

    private Branch addValue(Branch parent, Object value) {
        // Evicting first means that the newcomer can never be the one to go.
        Branch oldest = parent.valueOverLimit(limit - 1);
        if (oldest != null) {
            overflowed = true;
            forget(oldest);
            parent.remove(oldest);
        }
        return parent.addValue(value);
    }

    private static Object objectStep(@Nullable Object part) {
        return part != null && KeyParts.isWeak(part) ? part : VALUE_SLOT;
    }

    private static Object valueStep(@Nullable Object part) {
        return part == null ? NULL_PART : part;
    }

    private synchronized void retain(Branch branch, WeakEntry entry, Object result) {
        if (branch.entry == entry && entry.strong == null && retain > 0) {
            if (retained.size() == retain) {
                retained.removeOldest().strong = null;
            }
            entry.strong = result;
            retained.add(entry);
        }
    }

    private void forget(Branch branch) {
        branch.detached = true;
        forgetEntry(branch);
        branch.children().forEach(this::forget);
    }

    private void forgetEntry(Branch branch) {
        WeakEntry entry = branch.entry;
        if (entry != null) {
            branch.entry = null;
            size--;
            if (entry.needsRetaining() && entry.strong != null) {
                retained.remove(entry);
                entry.strong = null;
            }
        }
    }
}
