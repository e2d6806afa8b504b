package dev.weir.query.content;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Tells when a new value may give way to the old instance, so that watchers stay silent. It never throws. */
public final class Sameness {
    private Sameness() {}

    /** Only a record's {@code equals} is trusted, because many classes compare their ids alone. */
    static boolean ofEntities(Object old, Object fresh) {
        return old == fresh || (old instanceof Record && byEquals(old, fresh));
    }

    /** Null stands for no entity. */
    static boolean ofVersions(@Nullable Weighed old, @Nullable Weighed fresh) {
        if (old == null || fresh == null) {
            return old == null && fresh == null;
        }
        return ofEntities(old.value(), fresh.value());
    }

    public static boolean byEquals(@Nullable Object old, @Nullable Object fresh) {
        try {
            return Objects.equals(old, fresh);
        } catch (RuntimeException failure) {
            return false;
        }
    }
}
