package dev.weir.query.inspection;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One request in one partition. Handles of the same request are equal, and hold none of its response. */
public interface RequestHandle {

    String query();

    Object parameter();

    /** Null unless the cache is partitioned. */
    @Nullable
    Object partition();

    List<Object> tags();

    /** Does what {@code Query.invalidate} does, in this partition alone. It throws if the cache is closed. */
    void invalidate();

    /**
     * Starts a fetch on this thread, with the context of a watcher, or with an empty one if there is none. In a
     * partitioned cache that would be nobody's data, so then it does nothing and returns false. It throws if the cache is
     * closed.
     */
    boolean refetch();
}
