package dev.weir.selectors.tree;

import org.jspecify.annotations.Nullable;

/**
 * How one position differs between two trees. A row that moved is a removal at one position and an addition at another.
 * A key that took another's position is a removal, followed by an addition.
 *
 * @param before null if the row was added
 * @param after null if the row was removed
 */
public record Delta<K, V>(
        long position, K key, @Nullable V before, @Nullable V after) {}
