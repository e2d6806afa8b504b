package dev.weir.selectors;

import java.util.List;

/**
 * How one table differs from another. {@link Entities#indexOf} gives the place of a key in either.
 *
 * @param before the table compared with
 * @param after the table that the changes lead to
 * @param added the keys that only {@code after} has, in its order
 * @param updated the keys of both whose rows differ by the default rule, in the order of {@code after}
 * @param removed the keys that only {@code before} has, in its order
 * @param moved keys of both that may have changed place; all the others keep their order among themselves. It is empty
 *     exactly when the keys of both stand in the same order.
 */
public record RowChanges<K, V>(
        Entities<K, V> before, Entities<K, V> after, List<K> added, List<K> updated, List<K> removed, List<K> moved) {

    /** Copies the lists. */
    public RowChanges {
        added = List.copyOf(added);
        updated = List.copyOf(updated);
        removed = List.copyOf(removed);
        moved = List.copyOf(moved);
    }

    /** Tells whether the two tables have the same rows in the same order. */
    public boolean isEmpty() {
        return added.isEmpty() && updated.isEmpty() && removed.isEmpty() && moved.isEmpty();
    }

    /** Shows the keys, and leaves the tables out. */
    @Override
    public String toString() {
        return "RowChanges[added=%s, updated=%s, removed=%s, moved=%s]".formatted(added, updated, removed, moved);
    }
}
