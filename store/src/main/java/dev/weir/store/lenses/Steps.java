package dev.weir.store.lenses;

import dev.weir.selectors.support.Erased;
import dev.weir.store.Lens;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A lens as its single steps, so that it means the same however they were joined. */
final class Steps {
    private Steps() {}

    static List<Object> of(Object lens) {
        List<Object> steps = new ArrayList<>();
        collect(lens, steps);
        return steps;
    }

    private static void collect(Object lens, List<Object> steps) {
        if (lens instanceof Joined joined) {
            collect(joined.first(), steps);
            collect(joined.second(), steps);
        } else if (lens instanceof OptionalSteps.Always<?, ?> always) {
            collect(always.lens(), steps);
        } else if (lens instanceof RecordPath path && path.parent != null) {
            collect(path.parent, steps);
            steps.add(path.lastStep);
        } else {
            steps.add(lens);
        }
    }

    /** Tells whether a lens meets no null on the way to its part. */
    static boolean reach(Object lens, Object whole) {
        if (lens instanceof Joined.Present<?, ?, ?> joined) {
            Object middle = readOrNull(joined.first(), whole);
            return middle != null && reach(joined.second(), middle);
        }
        return !(lens instanceof RecordPath path) || path.parent == null || readOrNull(path.parent, whole) != null;
    }

    private static @Nullable Object readOrNull(Lens<?, ?> lens, Object whole) {
        return reach(lens, whole) ? Erased.<Lens<Object, Object>>cast(lens).apply(whole) : null;
    }
}
