package dev.weir.selectors.memoize;

import dev.weir.selectors.Equality;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** An LRU for equalities that have no hash code: an immutable list, newest first, replaced by compare-and-set. */
final class ScanningMemo implements Memo {
    private final AtomicReference<List<Call>> calls = new AtomicReference<>(List.of());
    private final MemoSettings settings;
    private final int maxSize;

    ScanningMemo(MemoSettings settings, int maxSize) {
        this.settings = settings;
        this.maxSize = maxSize;
    }

    @Override
    public @Nullable Object get(@Nullable Object[] arguments, Computation computation) {
        List<Call> seen = stored();
        for (Call call : seen) {
            if (settings.sameArguments(call.arguments, arguments)) {
                if (call != seen.get(0)) {
                    // Losing the race only costs the renewal, and never brings back a cleared entry.
                    calls.compareAndSet(seen, withNewest(seen, call));
                }
                return call.result;
            }
        }
        Call call = new Call(arguments, reuse(computation.compute(arguments), computation));
        calls.updateAndGet(current -> withNewest(current, call));
        return call.result;
    }

    private @Nullable Object reuse(@Nullable Object fresh, Computation computation) {
        Equality<@Nullable Object> check = settings.resultEquality();
        if (check != null) {
            for (Call stored : stored()) {
                if (check.same(stored.result, fresh)) {
                    return stored.result;
                }
            }
        }
        computation.onNewResult();
        return fresh;
    }

    private List<Call> stored() {
        return Objects.requireNonNull(calls.get());
    }

    private List<Call> withNewest(List<Call> current, Call newest) {
        List<Call> next = new ArrayList<>(current.size() + 1);
        next.add(newest);
        for (Call call : current) {
            if (call != newest && next.size() < maxSize) {
                next.add(call);
            }
        }
        return next;
    }

    @Override
    public void clear() {
        calls.set(List.of());
    }

    @Override
    public int size() {
        return stored().size();
    }
}
