package dev.weir.selectors.memoize;

import dev.weir.selectors.Equality;
import java.lang.ref.WeakReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The result check of a memo that cannot list its results: it compares with the last one computed, held weakly. */
public final class LastResultCheck {
    /** The slice of a memo whose calls all compare with one result. */
    static final Object[] WHOLE = {};

    private final @Nullable Equality<@Nullable Object> equality;
    private final @Nullable LastResults results;

    /** Keeps the last result of each slice of the calls. Slices must never see each other's results. */
    public interface LastResults {
        @Nullable
        Object get(@Nullable Object[] slice);

        void put(@Nullable Object[] slice, @Nullable Object result);

        void clear();
    }

    /** Without an equality nothing is compared, so nothing is kept. */
    public LastResultCheck(@Nullable Equality<@Nullable Object> equality, Supplier<LastResults> storage) {
        this.equality = equality;
        this.results = equality == null ? null : storage.get();
    }

    /** A check whose only slice is {@link #WHOLE}. */
    static LastResultCheck unsliced(@Nullable Equality<@Nullable Object> equality) {
        return new LastResultCheck(equality, OneResult::new);
    }

    /** Computes, and returns the slice's last result in place of a fresh one that is the same. */
    public @Nullable Object compute(@Nullable Object[] slice, @Nullable Object[] arguments, Computation computation) {
        Object fresh = computation.compute(arguments);
        if (equality != null && results != null) {
            Object previous = results.get(slice);
            if (previous != null && equality.same(previous, fresh)) {
                return previous;
            }
            results.put(slice, fresh);
        }
        computation.onNewResult();
        return fresh;
    }

    public void clear() {
        if (results != null) {
            results.clear();
        }
    }

    private static final class OneResult implements LastResults {
        private volatile @Nullable WeakReference<Object> last;

        @Override
        public @Nullable Object get(@Nullable Object[] slice) {
            WeakReference<Object> reference = last;
            return reference == null ? null : reference.get();
        }

        @Override
        public void put(@Nullable Object[] slice, @Nullable Object result) {
            last = result == null ? null : new WeakReference<>(result);
        }

        @Override
        public void clear() {
            last = null;
        }
    }
}
