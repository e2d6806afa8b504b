package dev.weir.selectors.memoize;

import dev.weir.selectors.Equality;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/** The result check of a memo that cannot list its results: it compares with the last one computed, held weakly. */
final class LastResultCheck {
    private final @Nullable Equality<@Nullable Object> equality;
    private volatile @Nullable WeakReference<Object> last;

    LastResultCheck(@Nullable Equality<@Nullable Object> equality) {
        this.equality = equality;
    }

    /** Computes, and returns the last result in place of a fresh one that is the same. */
    @Nullable
    Object compute(@Nullable Object[] arguments, Computation computation) {
        Object fresh = computation.compute(arguments);
        if (equality != null) {
            WeakReference<Object> reference = last;
            Object previous = reference == null ? null : reference.get();
            if (previous != null && equality.same(previous, fresh)) {
                return previous;
            }
            last = fresh == null ? null : new WeakReference<>(fresh);
        }
        computation.onNewResult();
        return fresh;
    }

    void clear() {
        last = null;
    }
}
