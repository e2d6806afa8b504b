package dev.weir.selectors.entities;

import java.util.Comparator;

/**
 * Where a key stands in a table. Positions only sort; they have gaps. A derived table borrows its source's places, so a
 * row that comes back into a filter returns to where it belongs.
 */
public record Place<K>(long position, K key) {
    static final Comparator<Place<?>> ORDER = (a, b) -> Long.compare(a.position, b.position);
}
