package dev.weir.selectors.memoize;

import dev.weir.selectors.Equality;
import dev.weir.selectors.LruOptions;
import org.jspecify.annotations.Nullable;

/** LRU options, which pick the cheapest memo that honours them. */
public record LruSettings<R extends @Nullable Object>(
        @Override MemoSettings settings) implements LruOptions<R>, MemoFactory {

    public static final LruSettings<@Nullable Object> DEFAULTS = new LruSettings<>(MemoSettings.NONE);

    @Override
    public LruOptions<R> maxSize(int maxSize) {
        return new LruSettings<>(MemoSettings.ofMaxSize(maxSize).orElse(settings));
    }

    @Override
    public LruOptions<R> equalityCheck(Equality<@Nullable Object> equality) {
        return new LruSettings<>(MemoSettings.ofEquality(equality).orElse(settings));
    }

    @Override
    public <T extends R> LruOptions<T> resultEqualityCheck(Equality<T> equality) {
        return new LruSettings<>(MemoSettings.ofResultEquality(equality).orElse(settings));
    }

    @Override
    public Memo newMemo(MemoSettings chosen) {
        Integer maxSize = chosen.maxSize();
        if (maxSize == null || maxSize == 1) {
            return new LastCallMemo(chosen);
        }
        return chosen.hasStandardEquality() && chosen.resultEquality() == null
                ? new HashedMemo(maxSize)
                : new ScanningMemo(chosen, maxSize);
    }

    @Override
    public Cache<R> newCache() {
        return publicCache();
    }
}
