package dev.weir.selectors.weak;

import dev.weir.selectors.cache.RecencyOrder;
import dev.weir.selectors.equality.StandardEquality;
import java.lang.ref.WeakReference;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A result in a {@link WeakTable}. It is held weakly, and strongly too while it is retained. */
final class WeakEntry extends RecencyOrder.Member {
    /** Stands for a null result. */
    static final Object NULL = new Object();

    final Instant expiry;
    volatile @Nullable Object strong;

    /** Null if the result is too small to matter, and so always held strongly. */
    private final @Nullable WeakReference<Object> weak;

    WeakEntry(Object result, Instant expiry, Branch branch, WeakTable table) {
        this.expiry = expiry;
        if (isTiny(result)) {
            strong = result;
            weak = null;
        } else {
            weak = new Reaper.Watched(result) {
                @Override
                void onCollected() {
                    table.drop(branch, WeakEntry.this);
                }
            };
        }
    }

    /** Nobody holds on to a boxed number, so a weak one would be computed again after every collection. A backup lets go of its content by itself. */
    private static boolean isTiny(Object result) {
        return result == NULL
                || result instanceof FormBackup
                || (StandardEquality.isValueLike(result)
                        && !(result instanceof String || result instanceof BigInteger || result instanceof BigDecimal));
    }

    boolean needsRetaining() {
        return weak != null;
    }

    /** The result, or null if it was collected. */
    @Nullable
    Object result() {
        Object held = strong;
        return held != null || weak == null ? held : weak.get();
    }
}
