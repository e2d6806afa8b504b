package dev.weir.selectors.entities;

import dev.weir.selectors.equality.StandardEquality;
import org.jspecify.annotations.Nullable;

/** A value in its place. */
public record Row<K, V>(Place<K> place, V value) {

    public K key() {
        return place.key();
    }

    public long position() {
        return place.position();
    }

    /** Tells whether two rows of one key, either of which may be absent, agree in position and value. */
    static boolean same(@Nullable Row<?, ?> a, @Nullable Row<?, ?> b) {
        if (a == null || b == null) {
            return a == null && b == null;
        }
        return a.position() == b.position() && StandardEquality.test(a.value, b.value);
    }
}
