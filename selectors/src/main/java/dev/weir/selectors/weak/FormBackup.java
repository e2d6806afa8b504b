package dev.weir.selectors.weak;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps what a serializer wrote for as long as a caller holds a result that was made from it. Nobody outside holds the
 * form itself, so the weak table alone would lose it.
 */
final class FormBackup {
    /** By the identity hash of their results. Of two that collide the later counts. */
    private final Map<Integer, Holder> holders = new HashMap<>();

    private @Nullable Supplier<@Nullable Object> form;

    private final class Holder extends Reaper.Watched {
        final int hash;

        Holder(Object result) {
            super(result);
            this.hash = System.identityHashCode(result);
        }

        @Override
        void onCollected() {
            release(this);
        }
    }

    FormBackup(@Nullable Object form, @Nullable Object result) {
        if (result != null) {
            keepFor(form, result);
        }
    }

    /** Keeps the form while this result lives too. */
    synchronized void keepFor(@Nullable Object written, Object result) {
        if (form == null) {
            form = LooseCopy.of(written, result);
        }
        Holder known = holders.get(System.identityHashCode(result));
        if (known == null || !known.refersTo(result)) {
            Holder holder = new Holder(result);
            holders.put(holder.hash, holder);
        }
    }

    private synchronized void release(Holder holder) {
        if (holders.remove(holder.hash, holder) && holders.isEmpty()) {
            form = null;
        }
    }

    /** The form, or {@link WeakTable#MISS} if no caller holds a result any more. */
    @Nullable
    Object restore() {
        Supplier<@Nullable Object> kept;
        synchronized (this) {
            kept = holders.values().stream().allMatch(holder -> holder.refersTo(null)) ? null : form;
        }
        return kept == null ? WeakTable.MISS : kept.get();
    }
}
