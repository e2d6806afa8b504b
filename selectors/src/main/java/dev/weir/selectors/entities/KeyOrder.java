package dev.weir.selectors.entities;

import dev.weir.selectors.support.Erased;
import dev.weir.selectors.tree.IndexSorter;
import dev.weir.selectors.tree.RowBuffer;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Comparator;

/**
 * An order for keys of any type, in which equal keys tie: by hash, and where hashes collide by {@code compareTo}, if the
 * keys have one. That keeps a search logarithmic even when users choose the keys. Keys that tie need not be equal.
 */
public enum KeyOrder implements Comparator<Object> {
    INSTANCE;

    static final int HASH_BITS = 30;

    private static final int DIGIT_BITS = 10;
    private static final int DIGITS = 1 << DIGIT_BITS;

    /** The class within which a key can be compared, or {@code Object} if there is none. */
    private static final ClassValue<Class<?>> FAMILIES = new ClassValue<>() {
        @Override
        protected Class<?> computeValue(Class<?> type) {
            Class<?> operand = operandOfCompareTo(type);
            if (operand == Object.class || !operand.isAssignableFrom(type)) {
                return Object.class;
            }
            // Two implementations of an interface may refuse each other, as paths of two file systems do.
            return operand.isInterface() ? type : operand;
        }
    };

    /** The indexes of some rows in the order of their keys, and in the same order the hashes. */
    @SuppressWarnings("ArrayRecordComponent") // It only carries two results, and is never compared.
    public record Sorted(int[] indexes, int[] hashes) {}

    /** Its highest bits depend on all of the key's hash code. */
    static int hash(Object key) {
        return (key.hashCode() * 0x9E3779B9) >>> (Integer.SIZE - HASH_BITS);
    }

    @Override
    public int compare(Object one, Object other) {
        int side = Integer.compare(hash(one), hash(other));
        return side != 0 ? side : compareColliding(one, other);
    }

    static int compareColliding(Object one, Object other) {
        if (one == other) {
            return 0;
        }
        Class<?> family = FAMILIES.get(one.getClass());
        Class<?> otherFamily = one.getClass() == other.getClass() ? family : FAMILIES.get(other.getClass());
        if (family != otherFamily) {
            return family.getName().compareTo(otherFamily.getName());
        }
        return family == Object.class ? 0 : Erased.<Comparable<Object>>cast(one).compareTo(other);
    }

    /** The {@code T} of {@code Comparable<T>} if it is a plain class. A generic one may hold what cannot be compared. */
    private static Class<?> operandOfCompareTo(Class<?> type) {
        for (Class<?> level = type; level != null; level = level.getSuperclass()) {
            for (Type parent : level.getGenericInterfaces()) {
                Type raw = parent instanceof ParameterizedType generic ? generic.getRawType() : parent;
                if (raw == Comparable.class && parent instanceof ParameterizedType comparable) {
                    return comparable.getActualTypeArguments()[0] instanceof Class<?> operand ? operand : Object.class;
                }
                if (raw instanceof Class<?> inherited && Comparable.class.isAssignableFrom(inherited)) {
                    return operandOfCompareTo(inherited);
                }
            }
        }
        return Object.class;
    }

    /** Sorts in linear time, but for the keys that collide. Keys that tie keep their order. */
    public static Sorted sort(RowBuffer<?, ?> rows) {
        long[] entries = new long[rows.size()];
        for (int i = 0; i < entries.length; i++) {
            entries[i] = (long) hash(rows.key(i)) << Integer.SIZE | i;
        }
        entries = sortByHash(entries);
        int[] indexes = new int[entries.length];
        int[] hashes = new int[entries.length];
        for (int i = 0; i < entries.length; i++) {
            indexes[i] = (int) entries[i];
            hashes[i] = (int) (entries[i] >>> Integer.SIZE);
        }
        IndexSorter<?> colliding = IndexSorter.byKey(rows, KeyOrder::compareColliding);
        for (int from = 0, to = 1; from < hashes.length; to++) {
            if (to == hashes.length || hashes[to] != hashes[from]) {
                if (to - from > 1) {
                    colliding.sort(indexes, from, to);
                }
                from = to;
            }
        }
        return new Sorted(indexes, hashes);
    }

    private static long[] sortByHash(long[] entries) {
        if (entries.length < DIGITS / 4) {
            Arrays.sort(entries);
            return entries;
        }
        long[] from = entries;
        long[] to = new long[entries.length];
        for (int shift = Integer.SIZE; shift < Integer.SIZE + HASH_BITS; shift += DIGIT_BITS) {
            int[] starts = new int[DIGITS + 1];
            for (long entry : from) {
                starts[((int) (entry >>> shift) & (DIGITS - 1)) + 1]++;
            }
            for (int digit = 1; digit < DIGITS; digit++) {
                starts[digit] += starts[digit - 1];
            }
            for (long entry : from) {
                to[starts[(int) (entry >>> shift) & (DIGITS - 1)]++] = entry;
            }
            long[] sorted = to;
            to = from;
            from = sorted;
        }
        return from;
    }
}
