package dev.weir.selectors.tree;

import dev.weir.selectors.equality.StandardEquality;
import dev.weir.selectors.support.ArrayCopies;
import dev.weir.selectors.support.Erased;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Rows in three arrays. A leaf whose values alone differ from another's shares the other two. */
final class Leaf<K, V> extends RowTree<K, V> {
    static final Leaf<Object, Object> EMPTY = new Leaf<>(new long[0], new Object[0], new Object[0]);

    private static final int BLOCK = 8;
    private static final long OFF_GRID = ~((Long.SIZE - 1L) << GAP_BITS);

    final long[] positions;
    final Object[] keys;
    final Object[] values;

    private final long first;

    /**
     * The positions again, as one bit for each {@link #GAP} from the first, or 0 if they do not fit that. Those of appended
     * rows do, and an update then reads only the leaf and its values.
     */
    private final long grid;

    private Leaf(Leaf<K, ?> rows, Object[] values) {
        super(rows.size, 0);
        this.positions = rows.positions;
        this.keys = rows.keys;
        this.values = values;
        this.first = rows.first;
        this.grid = rows.grid;
    }

    Leaf(long[] positions, Object[] keys, Object[] values) {
        super(positions.length, 0);
        first = size == 0 ? 0 : positions[0];
        long bits = 0;
        long offsets = 0;
        for (long position : positions) {
            bits |= 1L << ((position - first) >>> GAP_BITS);
            offsets |= position - first;
        }
        grid = (offsets & OFF_GRID) == 0 ? bits : 0;
        this.positions = positions;
        this.keys = keys;
        this.values = values;
    }

    K key(int slot) {
        return Erased.cast(keys[slot]);
    }

    V value(int slot) {
        return Erased.cast(values[slot]);
    }

    boolean hasKey(int slot, K key) {
        return keys[slot] == key || key.equals(keys[slot]);
    }

    /** Negative if no row stands there. */
    int slotOf(long position) {
        if (grid != 0) {
            long offset = position - first;
            long bit = (offset & OFF_GRID) == 0 ? 1L << (offset >>> GAP_BITS) : 0;
            return (grid & bit) == 0 ? -1 : Long.bitCount(grid & (bit - 1));
        }
        int slot = rankOf(position);
        return slot < size && positions[slot] == position ? slot : -1;
    }

    /** The same, for a caller who goes through the rows in order and so has a good guess. */
    int slotOf(long position, int guess) {
        return grid == 0 && guess < size && positions[guess] == position ? guess : slotOf(position);
    }

    /** A leaf is seldom in the cache. A binary search would wait for one line after another, and this asks for all. */
    @Override
    public int rankOf(long position) {
        int block = 0;
        for (int slot = BLOCK - 1; slot < size; slot += BLOCK) {
            block += (int) ((positions[slot] - position) >>> 63);
        }
        int rank = block * BLOCK;
        for (int slot = rank, end = Math.min(size, rank + BLOCK - 1); slot < end; slot++) {
            rank += (int) ((positions[slot] - position) >>> 63);
        }
        return rank;
    }

    @Override
    public int rankOf(long position, V value, Comparator<? super V> order) {
        int low = 0;
        for (int high = size; low < high; ) {
            int middle = (low + high) >>> 1;
            if (sortsBefore(middle, position, value, order)) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    boolean sortsBefore(int slot, long position, V value, Comparator<? super V> order) {
        int side = values[slot] == value ? 0 : order.compare(value(slot), value);
        return side < 0 || (side == 0 && positions[slot] < position);
    }

    @Override
    public long firstPosition() {
        return first;
    }

    @Override
    public long lastPosition() {
        return positions[size - 1];
    }

    @Override
    int width() {
        return size;
    }

    @Override
    Leaf<K, V> firstLeaf() {
        return this;
    }

    @Override
    void forEachLeaf(Consumer<Leaf<K, V>> action) {
        action.accept(this);
    }

    @Override
    Leaf<K, V> edited(long position, K key, @Nullable V value) {
        int slot = slotOf(position);
        if (slot < 0) {
            return value == null ? this : inserted(rankOf(position), position, key, value);
        }
        if (value == null) {
            return removed(slot);
        }
        return StandardEquality.test(values[slot], value)
                ? this
                : new Leaf<>(this, ArrayCopies.with(values, slot, value));
    }

    @Override
    Leaf<K, V> edited(RowBuffer<K, V> edits, int from, int to) {
        if (to - from == 1) {
            return edited(edits.positions[from], edits.key(from), edits.valueOrNull(from));
        }
        RowBuffer<K, V> merged = new RowBuffer<>(size + to - from);
        boolean sameKeys = true;
        boolean sameValues = true;
        int slot = 0;
        for (int i = from; i < to; i++) {
            long position = edits.positions[i];
            for (; slot < size && positions[slot] < position; slot++) {
                merged.add(positions[slot], key(slot), value(slot));
            }
            boolean present = slot < size && positions[slot] == position;
            V value = edits.valueOrNull(i);
            if (value == null) {
                sameKeys &= !present;
            } else if (present) {
                boolean same = StandardEquality.test(values[slot], value);
                sameValues &= same;
                merged.add(position, key(slot), same ? value(slot) : value);
            } else {
                sameKeys = false;
                merged.add(position, edits.key(i), value);
            }
            slot += present ? 1 : 0;
        }
        for (; slot < size; slot++) {
            merged.add(positions[slot], key(slot), value(slot));
        }
        if (!sameKeys) {
            return merged.leaf(0, merged.size);
        }
        return sameValues ? this : new Leaf<>(this, Arrays.copyOf(merged.values, size));
    }

    @Override
    Leaf<K, V> inserted(int slot, long position, K key, V value) {
        return new Leaf<>(
                ArrayCopies.inserted(positions, slot, position),
                ArrayCopies.inserted(keys, slot, key),
                ArrayCopies.inserted(values, slot, value));
    }

    @Override
    Leaf<K, V> removed(int slot) {
        return new Leaf<>(
                ArrayCopies.removed(positions, slot),
                ArrayCopies.removed(keys, slot),
                ArrayCopies.removed(values, slot));
    }

    /** Touches these rows in one short loop, so that the processor fetches them together and not one after another. */
    void readAhead(long slots) {
        for (long left = slots; left != 0; left &= left - 1) {
            if (values[Long.numberOfTrailingZeros(left)].getClass() == Void.class) {
                throw new AssertionError("No value has that class.");
            }
        }
    }

    /** The rows whose bits are set, with these values in place of their own. */
    <W> Leaf<K, W> keeping(long slots, Object[] replacements) {
        int count = Long.bitCount(slots);
        if (count == size) {
            return replacements == values ? Erased.cast(this) : new Leaf<>(this, replacements);
        }
        if (count == 0) {
            return Erased.cast(EMPTY);
        }
        long[] keptPositions = new long[count];
        Object[] keptKeys = new Object[count];
        Object[] keptValues = new Object[count];
        long left = slots;
        for (int i = 0; i < count; i++, left &= left - 1) {
            int slot = Long.numberOfTrailingZeros(left);
            keptPositions[i] = positions[slot];
            keptKeys[i] = keys[slot];
            keptValues[i] = replacements[slot];
        }
        return new Leaf<>(keptPositions, keptKeys, keptValues);
    }

    @Override
    Leaf<K, V> slice(int from, int to) {
        return new Leaf<>(
                Arrays.copyOfRange(positions, from, to),
                Arrays.copyOfRange(keys, from, to),
                Arrays.copyOfRange(values, from, to));
    }

    @Override
    Leaf<K, V> concat(RowTree<K, V> next) {
        Leaf<K, V> other = (Leaf<K, V>) next;
        return new Leaf<>(
                ArrayCopies.concat(positions, other.positions),
                ArrayCopies.concat(keys, other.keys),
                ArrayCopies.concat(values, other.values));
    }
}
