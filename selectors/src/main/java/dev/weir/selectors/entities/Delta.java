package dev.weir.selectors.entities;

import dev.weir.selectors.equality.StandardEquality;
import org.jspecify.annotations.Nullable;

/** One key's row in two tables. Null means that the table has none. */
public record Delta<K, V>(
        K key, @Nullable Row<K, V> before, @Nullable Row<K, V> after) {

    /** Tells whether the row is in both tables with the same value, whatever its position. */
    public boolean keepsValue() {
        return before != null && after != null && StandardEquality.test(before.value(), after.value());
    }

    /** Tells whether the row is in both tables at the same position, whatever its value. */
    public boolean keepsPosition() {
        return before != null && after != null && before.position() == after.position();
    }
}
