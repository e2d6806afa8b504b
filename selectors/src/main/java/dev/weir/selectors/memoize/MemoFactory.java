package dev.weir.selectors.memoize;

import dev.weir.selectors.Memoizer;
import dev.weir.selectors.support.Erased;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The inner face of a {@link Memoizer}. */
public interface MemoFactory {

    /** The memoizer's own size and equalities. */
    MemoSettings settings();

    /** Makes a memo with these settings, which already include its own. */
    Memo newMemo(MemoSettings settings);

    static MemoFactory of(Memoizer<?> memoizer) {
        return memoizer instanceof MemoFactory ours ? ours : new PluggedMemoizer(Erased.cast(memoizer));
    }

    /** Serves {@link Memoizer#newCache}, so that a user's memoizer can build on a ready one. */
    default <R extends @Nullable Object> Memoizer.Cache<R> publicCache() {
        Memo memo = newMemo(settings());
        return new Memoizer.Cache<R>() {
            @Override
            public R get(List<@Nullable Object> arguments, Supplier<R> compute) {
                return Erased.cast(memo.get(arguments.toArray(), ignored -> compute.get()));
            }

            @Override
            public void clear() {
                memo.clear();
            }
        };
    }
}
