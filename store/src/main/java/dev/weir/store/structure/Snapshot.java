package dev.weir.store.structure;

import java.util.BitSet;
import java.util.Calendar;
import java.util.Collection;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The direct contents of a value that can be changed in place, as they were once. */
record Snapshot(List<@Nullable Object> names, List<@Nullable Object> values) {

    /** Null for a value that is not of such a kind. */
    @SuppressWarnings({"JavaUtilDate", "JdkObsolete"}) // It is the user's state that has them.
    static @Nullable Snapshot of(Object value, Parts parts) {
        if (value instanceof Collection
                || value instanceof Map
                || value.getClass().isArray()) {
            return new Snapshot(parts.names(), parts.values());
        } else if (value instanceof StringBuilder || value instanceof StringBuffer) {
            return whole(value.toString());
        } else if (value instanceof BitSet bits) {
            return whole(bits.clone());
        } else if (value instanceof Date date) {
            return whole(date.getTime());
        }
        return value instanceof Calendar calendar ? whole(calendar.getTimeInMillis()) : null;
    }

    private static Snapshot whole(Object contents) {
        return new Snapshot(List.of(), List.of(contents));
    }

    /** What can no longer be read is being changed, or is a view of something that was. */
    boolean matches(Object value) {
        try {
            Snapshot now = read(value);
            if (equals(now)) {
                return true;
            }
            Snapshot again = read(value);
            return alike(names, now.names, again.names) && alike(values, now.values, again.values);
        } catch (RuntimeException unreadable) {
            return false;
        }
    }

    private static Snapshot read(Object value) {
        return Objects.requireNonNull(of(value, Parts.of(value)));
    }

    /** A view may make its elements on demand. One that differs between two readings in a row proves nothing. */
    private static boolean alike(List<?> then, List<?> now, List<?> again) {
        if (then.size() != now.size() || now.size() != again.size()) {
            return false;
        }
        for (int i = 0; i < now.size(); i++) {
            if (!Objects.equals(then.get(i), now.get(i)) && Objects.equals(now.get(i), again.get(i))) {
                return false;
            }
        }
        return true;
    }
}
