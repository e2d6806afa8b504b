package dev.weir.selectors.weak;

import dev.weir.selectors.memoize.LastResultCheck;
import org.jspecify.annotations.Nullable;

/** The last result of each isolation and slice, which goes when they do. */
final class SlicedResults implements LastResultCheck.LastResults {
    private final WeakTable table;

    SlicedResults(int limit) {
        table = new WeakTable(0, limit, null);
    }

    @Override
    public @Nullable Object get(@Nullable Object[] slice) {
        Object last = table.get(slice);
        return last == WeakTable.MISS ? null : last;
    }

    @Override
    public void put(@Nullable Object[] slice, @Nullable Object result) {
        table.put(slice, result);
    }

    @Override
    public void clear() {
        table.clear();
    }
}
