package dev.weir.store.lenses;

import org.jspecify.annotations.Nullable;

/**
 * Where the method reference at one place in the code has led before. It makes a lens that is written inline nearly as
 * quick as one in a constant, since the lookups of its steps do not wait for each other. An entry is immutable, and may
 * be lost without harm, so there is no lock.
 */
@SuppressWarnings("ReferenceEquality") // A reference that captures nothing is always the same instance.
final class Shortcuts {
    private static final int SLOTS = 4_096;
    private static final @Nullable Entry[] ENTRIES = new Entry[SLOTS];

    private record Entry(Object accessor, @Nullable RecordPath from, RecordPath to) {}

    private Shortcuts() {}

    /** A path starts from null. */
    static @Nullable RecordPath find(@Nullable RecordPath from, Object accessor) {
        Entry known = ENTRIES[slotOf(accessor)];
        return known != null && known.accessor == accessor && known.from == from ? known.to : null;
    }

    static void remember(@Nullable RecordPath from, Object accessor, RecordPath to) {
        // The classes of a plugin or a web application must stay free to be unloaded.
        ClassLoader own = Shortcuts.class.getClassLoader();
        if (accessor.getClass().getClassLoader() == own) {
            ENTRIES[slotOf(accessor)] = new Entry(accessor, from, to);
        }
    }

    private static int slotOf(Object accessor) {
        return System.identityHashCode(accessor) & (SLOTS - 1);
    }
}
