package dev.weir.selectors.support;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Edited copies of arrays, for the nodes of persistent structures. */
public final class ArrayCopies {
    private ArrayCopies() {}

    public static <T extends @Nullable Object> T[] with(T[] array, int index, T element) {
        T[] copy = array.clone();
        copy[index] = element;
        return copy;
    }

    public static Object[] inserted(Object[] array, int index, Object element) {
        Object[] copy = new Object[array.length + 1];
        copyAroundGap(array, copy, index, array.length);
        copy[index] = element;
        return copy;
    }

    public static long[] inserted(long[] array, int index, long element) {
        long[] copy = new long[array.length + 1];
        copyAroundGap(array, copy, index, array.length);
        copy[index] = element;
        return copy;
    }

    public static int[] inserted(int[] array, int index, int element) {
        int[] copy = new int[array.length + 1];
        copyAroundGap(array, copy, index, array.length);
        copy[index] = element;
        return copy;
    }

    public static Object[] removed(Object[] array, int index) {
        return copyExcept(array, new Object[array.length - 1], index, array.length);
    }

    public static long[] removed(long[] array, int index) {
        return copyExcept(array, new long[array.length - 1], index, array.length);
    }

    public static int[] removed(int[] array, int index) {
        return copyExcept(array, new int[array.length - 1], index, array.length);
    }

    public static <T> T[] concat(T[] first, T[] second) {
        T[] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
    }

    public static long[] concat(long[] first, long[] second) {
        long[] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
    }

    public static int[] concat(int[] first, int[] second) {
        int[] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
    }

    private static void copyAroundGap(Object from, Object to, int gap, int length) {
        System.arraycopy(from, 0, to, 0, gap);
        System.arraycopy(from, gap, to, gap + 1, length - gap);
    }

    private static <A> A copyExcept(A from, A to, int index, int length) {
        System.arraycopy(from, 0, to, 0, index);
        System.arraycopy(from, index + 1, to, index, length - index - 1);
        return to;
    }
}
