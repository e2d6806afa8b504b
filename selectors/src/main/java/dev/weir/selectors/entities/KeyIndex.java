package dev.weir.selectors.entities;

import dev.weir.selectors.support.ArrayCopies;
import dev.weir.selectors.tree.Cursor;
import dev.weir.selectors.tree.RowBuffer;
import dev.weir.selectors.tree.RowTree;
import dev.weir.selectors.tree.SortedRows;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An immutable map from keys to positions: a trie on the bits of the hash, highest first. It ends in buckets of many
 * keys, so that a key costs a slot in three arrays and no object of its own.
 */
final class KeyIndex {
    static final long ABSENT = Long.MIN_VALUE;

    private static final int FORK_BITS = 3;
    private static final int FORK_WIDTH = 1 << FORK_BITS;
    private static final int ROOT_SHIFT = KeyOrder.HASH_BITS - FORK_BITS;
    private static final int MAX_BUCKET = 32;
    private static final Bucket NO_KEYS = new Bucket(new int[0], new Object[0], new long[0]);

    private final Node root;
    final int size;

    private KeyIndex(Node root, int size) {
        this.root = root;
        this.size = size;
    }

    /** Null if two rows have equal keys. */
    static @Nullable KeyIndex of(RowBuffer<?, ?> rows) {
        KeyOrder.Sorted sorted = KeyOrder.sort(rows);
        int[] hashes = sorted.hashes();
        int[] indexes = sorted.indexes();
        for (int i = 1; i < hashes.length; i++) {
            for (int j = i - 1; j >= 0 && hashes[j] == hashes[i]; j--) {
                Object key = rows.key(indexes[i]);
                if (key.equals(rows.key(indexes[j]))) {
                    return null;
                }
                if (KeyOrder.compareColliding(key, rows.key(indexes[j])) != 0) {
                    break;
                }
            }
        }
        return new KeyIndex(build(rows, sorted, 0, rows.size(), ROOT_SHIFT), rows.size());
    }

    private static Node build(RowBuffer<?, ?> rows, KeyOrder.Sorted sorted, int from, int to, int shift) {
        int[] hashes = sorted.hashes();
        if (to - from <= MAX_BUCKET || hashes[from] == hashes[to - 1]) {
            Object[] keys = new Object[to - from];
            long[] positions = new long[to - from];
            for (int i = 0; i < keys.length; i++) {
                keys[i] = rows.key(sorted.indexes()[from + i]);
                positions[i] = rows.position(sorted.indexes()[from + i]);
            }
            return new Bucket(Arrays.copyOfRange(hashes, from, to), keys, positions).fitted(shift);
        }
        return Fork.over(hashes, from, to, shift, (start, end) -> build(rows, sorted, start, end, shift - FORK_BITS));
    }

    long positionOf(Object key) {
        int hash = KeyOrder.hash(key);
        Node node = endOfPath(hash);
        if (node instanceof Bucket bucket) {
            int slot = bucket.slotOf(hash, key);
            return slot < 0 ? ABSENT : bucket.positions[slot];
        }
        return ((Collisions) node).positionOf(hash, key);
    }

    /** The instance that is stored for a key, which must be there. Equal keys can still look different. */
    Object stored(Object key) {
        int hash = KeyOrder.hash(key);
        Node node = endOfPath(hash);
        return node instanceof Bucket bucket
                ? bucket.keys[bucket.slotOf(hash, key)]
                : Objects.requireNonNull(((Collisions) node).find(key)).key();
    }

    private Node endOfPath(int hash) {
        Node node = root;
        for (int shift = ROOT_SHIFT; node instanceof Fork fork; shift -= FORK_BITS) {
            node = fork.children[Fork.slot(hash, shift)];
        }
        return node;
    }

    KeyIndex with(Object key, long position) {
        int growth = positionOf(key) == ABSENT ? 1 : 0;
        return new KeyIndex(root.put(KeyOrder.hash(key), key, position, ROOT_SHIFT), size + growth);
    }

    /** The key must be there. */
    KeyIndex without(Object key) {
        return new KeyIndex(root.put(KeyOrder.hash(key), key, ABSENT, ROOT_SHIFT), size - 1);
    }

    private sealed interface Node {
        /** Removes the key if the position is {@link #ABSENT}. The shift is the one that a fork here would use. */
        Node put(int hash, Object key, long position, int shift);
    }

    private interface Part {
        Node between(int from, int to);
    }

    private static final class Fork implements Node {
        final Node[] children;

        Fork(Node[] children) {
            this.children = children;
        }

        static int slot(int hash, int shift) {
            return (hash >>> shift) & (FORK_WIDTH - 1);
        }

        /** Divides a range of sorted hashes. */
        static Fork over(int[] hashes, int from, int to, int shift, Part part) {
            Node[] children = new Node[FORK_WIDTH];
            int start = from;
            for (int slot = 0; slot < FORK_WIDTH; slot++) {
                int end = start;
                for (int high = to; end < high; ) {
                    int middle = (end + high) >>> 1;
                    if (slot(hashes[middle], shift) <= slot) {
                        end = middle + 1;
                    } else {
                        high = middle;
                    }
                }
                children[slot] = start == end ? NO_KEYS : part.between(start, end);
                start = end;
            }
            return new Fork(children);
        }

        @Override
        public Node put(int hash, Object key, long position, int shift) {
            int slot = slot(hash, shift);
            Node child = children[slot].put(hash, key, position, shift - FORK_BITS);
            Fork fork = new Fork(ArrayCopies.with(children, slot, child));
            boolean shrank = position == ABSENT && child instanceof Bucket bucket && bucket.size() < FORK_WIDTH;
            return shrank ? fork.collapsed() : fork;
        }

        /** One bucket in place of several that are nearly empty. */
        private Node collapsed() {
            int keys = 0;
            for (Node child : children) {
                keys += child instanceof Bucket bucket ? bucket.size() : MAX_BUCKET;
            }
            if (keys > MAX_BUCKET / 2) {
                return this;
            }
            return Arrays.stream(children).map(Bucket.class::cast).reduce(NO_KEYS, Bucket::concat);
        }
    }

    /** Keys in the order of their hashes. */
    private static final class Bucket implements Node {
        final int[] hashes;
        final Object[] keys;
        final long[] positions;

        Bucket(int[] hashes, Object[] keys, long[] positions) {
            this.hashes = hashes;
            this.keys = keys;
            this.positions = positions;
        }

        int size() {
            return hashes.length;
        }

        /** The key's slot, or else the complement of the slot at which it belongs. */
        int slotOf(int hash, Object key) {
            int slot = 0;
            while (slot < hashes.length && hashes[slot] < hash) {
                slot++;
            }
            for (; slot < hashes.length && hashes[slot] == hash; slot++) {
                if (keys[slot] == key || key.equals(keys[slot])) {
                    return slot;
                }
            }
            return ~slot;
        }

        @Override
        public Node put(int hash, Object key, long position, int shift) {
            int slot = slotOf(hash, key);
            if (position == ABSENT) {
                return new Bucket(
                        ArrayCopies.removed(hashes, slot),
                        ArrayCopies.removed(keys, slot),
                        ArrayCopies.removed(positions, slot));
            }
            if (slot >= 0) {
                long[] moved = positions.clone();
                moved[slot] = position;
                return new Bucket(hashes, ArrayCopies.with(keys, slot, key), moved);
            }
            return new Bucket(
                            ArrayCopies.inserted(hashes, ~slot, hash),
                            ArrayCopies.inserted(keys, ~slot, key),
                            ArrayCopies.inserted(positions, ~slot, position))
                    .fitted(shift);
        }

        Node fitted(int shift) {
            if (size() <= MAX_BUCKET) {
                return this;
            }
            if (hashes[0] != hashes[size() - 1]) {
                return Fork.over(
                        hashes, 0, size(), shift, (from, to) -> slice(from, to).fitted(shift - FORK_BITS));
            }
            RowBuffer<Object, Object> rows = new RowBuffer<>(size());
            for (int i = 0; i < size(); i++) {
                rows.add(positions[i], keys[i], keys[i]);
            }
            RowTree<Object, Object> sorted = rows.toTree(KeyOrder.sort(rows).indexes(), 0, size());
            return new Collisions(hashes[0], new SortedRows<>(sorted, KeyOrder::compareColliding));
        }

        private Bucket slice(int from, int to) {
            return new Bucket(
                    Arrays.copyOfRange(hashes, from, to),
                    Arrays.copyOfRange(keys, from, to),
                    Arrays.copyOfRange(positions, from, to));
        }

        Bucket concat(Bucket next) {
            return new Bucket(
                    ArrayCopies.concat(hashes, next.hashes),
                    ArrayCopies.concat(keys, next.keys),
                    ArrayCopies.concat(positions, next.positions));
        }
    }

    /** More keys of one hash than a bucket holds. */
    private record Collisions(int hash, SortedRows<Object, Object> keys) implements Node {

        long positionOf(int keyHash, Object key) {
            Cursor<Object, Object> row = keyHash == hash ? find(key) : null;
            return row == null ? ABSENT : row.position();
        }

        private @Nullable Cursor<Object, Object> find(Object key) {
            for (Cursor<Object, Object> row = keys.from(key); row.isOnRow(); row.advance()) {
                if (key.equals(row.key())) {
                    return row;
                }
                if (KeyOrder.compareColliding(key, row.key()) != 0) {
                    break;
                }
            }
            return null;
        }

        @Override
        public Node put(int keyHash, Object key, long position, int shift) {
            if (keyHash != hash) {
                return Fork.over(new int[] {hash}, 0, 1, shift, (from, to) -> this)
                        .put(keyHash, key, position, shift);
            }
            Cursor<Object, Object> old = find(key);
            SortedRows<Object, Object> others = old == null ? keys : keys.withoutRank(old.rank());
            if (position != ABSENT) {
                return new Collisions(hash, others.with(position, key, key));
            }
            return others.tree().size() == 0 ? NO_KEYS : new Collisions(hash, others);
        }
    }
}
