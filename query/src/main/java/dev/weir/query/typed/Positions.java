package dev.weir.query.typed;

import dev.weir.query.content.Shape;
import java.util.Arrays;

/** Maps the indexes of a list of ids to positions in a response's shape, and back. It is immutable. */
final class Positions {
    private final int[] byIndex;

    /** A chain through the indexes that have one position, since a list may have an id twice. -1 ends it. */
    private final int[] firstIndex;

    private final int[] nextIndex;

    private Positions(int[] byIndex, int positions) {
        this.byIndex = byIndex;
        this.firstIndex = new int[positions];
        this.nextIndex = new int[byIndex.length];
        Arrays.fill(firstIndex, -1);
        for (int index = byIndex.length - 1; index >= 0; index--) {
            nextIndex[index] = firstIndex[byIndex[index]];
            firstIndex[byIndex[index]] = index;
        }
    }

    static <K> int of(DefaultType<K, ?> type, K id, Shape shape) {
        int position = shape.positionOf(type.slotOfId(id));
        if (position < 0) {
            throw new IllegalArgumentException("denormalize: it asked " + type
                    + " for an entity that normalize did not add. Add every entity that the response needs.");
        }
        return position;
    }

    static <K> Positions ofAll(DefaultType<K, ?> type, Iterable<? extends K> ids, Shape shape) {
        int[] byIndex = new int[8];
        int size = 0;
        for (K id : ids) {
            if (size == byIndex.length) {
                byIndex = Arrays.copyOf(byIndex, 2 * size);
            }
            byIndex[size++] = of(type, id, shape);
        }
        return new Positions(Arrays.copyOf(byIndex, size), shape.size());
    }

    int size() {
        return byIndex.length;
    }

    int at(int index) {
        return byIndex[index];
    }

    /** The first index that has this position, or -1. */
    int firstIndexOf(int position) {
        return firstIndex[position];
    }

    /** The next index that has the same position as this one, or -1. */
    int nextAfter(int index) {
        return nextIndex[index];
    }
}
