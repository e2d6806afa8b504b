package dev.weir.query.content;

import dev.weir.selectors.support.Require;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The declaration of one entity type or one query. It holds no data, so all partitions share it. */
public final class Region {
    private static final Object EVERYTHING = new Object();
    private static final Object ANYTHING = new Object();

    public final Kind kind;
    public final String name;
    public final CacheSettings<Object, Object> options;

    /** Stands for all the region's slots, for those who depend on any of them. */
    public final Slot everything;

    /** Is altered with each of the region's slots, for those who have read them all. */
    final Slot anything;

    /** The age that was given to this region itself, and not taken from the cache. */
    final @Nullable Duration ownAge;

    final Duration staleWindow;

    /** Set once the user has been told that a response of this query does not fit. */
    volatile boolean wasFoundOversize;

    /** What its slots hold. */
    public enum Kind {
        ENTITIES,
        REQUESTS,
        NOTHING
    }

    public Region(Kind kind, String name, CacheSettings<Object, Object> own, CacheSettings<Object, Object> inherited) {
        this.kind = kind;
        this.name = name;
        this.options = own.orElse(inherited);
        this.ownAge = own.age();
        this.staleWindow = options.staleWindow();
        this.everything = new Slot(this, EVERYTHING);
        this.anything = new Slot(this, ANYTHING);
    }

    /** A region that only gives keys a namespace. */
    public static Region ofKeys(String name) {
        return new Region(Kind.NOTHING, name, CacheSettings.NONE, CacheSettings.NONE);
    }

    /** Tells whether a response that is out of date is still of use to this query. */
    public boolean keepsStale() {
        return !staleWindow.isZero();
    }

    /** How old this type's entities may be in an answer of the query. Null means any age. */
    @Nullable
    Duration ageIn(Region query) {
        Duration age = options.age();
        boolean extended = ownAge == null && age != null && query.ownAge != null && query.ownAge.compareTo(age) > 0;
        return extended ? query.ownAge : age;
    }

    public Weighed weighed(Object entity) {
        CacheSettings.Merge merge = options.merging();
        return new Weighed(
                entity,
                options.weigh(entity),
                merge == null || merge.isDetailed().test(entity));
    }

    /** What the type makes of two versions of an entity. Without a merge function, that is the newer. */
    public Weighed merged(@Nullable Weighed older, Weighed newer) {
        CacheSettings.Merge merge = options.merging();
        if (merge == null || older == null || older.isDeletion()) {
            return newer;
        }
        return weighed(
                Require.notNull(merge.combine().apply(older.value(), newer.value()), "merge", "the merged entity"));
    }
}
