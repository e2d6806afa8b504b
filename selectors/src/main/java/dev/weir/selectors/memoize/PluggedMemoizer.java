package dev.weir.selectors.memoize;

import dev.weir.selectors.Memoizer;
import dev.weir.selectors.support.Erased;
import dev.weir.selectors.support.Require;
import java.util.Arrays;
import java.util.Collections;
import org.jspecify.annotations.Nullable;

/** Adapts a user's memoizer. */
record PluggedMemoizer(Memoizer<@Nullable Object> memoizer) implements MemoFactory {

    @Override
    public MemoSettings settings() {
        return MemoSettings.NONE;
    }

    @Override
    public Memo newMemo(MemoSettings settings) {
        Memoizer.Cache<@Nullable Object> cache =
                Require.notNull(memoizer.newCache(), "memoize", "the memoizer's cache");
        LastResultCheck check = LastResultCheck.unsliced(settings.resultEquality());
        return new Memo() {
            @Override
            public @Nullable Object get(@Nullable Object[] arguments, Computation computation) {
                return cache.get(
                        Erased.cast(Collections.unmodifiableList(Arrays.asList(arguments))),
                        () -> check.compute(LastResultCheck.WHOLE, arguments, computation));
            }

            @Override
            public void clear() {
                cache.clear();
                check.clear();
            }

            @Override
            public int size() {
                return -1;
            }
        };
    }
}
