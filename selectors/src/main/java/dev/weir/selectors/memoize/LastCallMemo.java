package dev.weir.selectors.memoize;

import dev.weir.selectors.Equality;
import org.jspecify.annotations.Nullable;

/** The default memo: one entry. */
public final class LastCallMemo implements Memo {
    private final MemoSettings settings;
    private volatile @Nullable Call last;

    LastCallMemo(MemoSettings settings) {
        this.settings = settings;
    }

    @Override
    public @Nullable Object get(@Nullable Object[] arguments, Computation computation) {
        Call call = last;
        return call != null && settings.sameArguments(call.arguments, arguments)
                ? call.result
                : miss(arguments, computation);
    }

    private @Nullable Object miss(@Nullable Object[] arguments, Computation computation) {
        Object result = computation.compute(arguments);
        Equality<@Nullable Object> check = settings.resultEquality();
        Call stored = last;
        if (check != null && stored != null && check.same(stored.result, result)) {
            result = stored.result;
        } else {
            computation.onNewResult();
        }
        last = new Call(arguments, result);
        return result;
    }

    /** The one entry, if there is one. */
    public @Nullable Call last() {
        return last;
    }

    @Override
    public void clear() {
        last = null;
    }

    @Override
    public int size() {
        return last == null ? 0 : 1;
    }
}
