package dev.weir.selectors.memoize;

import dev.weir.selectors.cache.BoundedCache;
import dev.weir.selectors.equality.StandardEquality;
import org.jspecify.annotations.Nullable;

/** An LRU under the default rule, with lookups in constant time. */
final class HashedMemo implements Memo {
    private final BoundedCache<Call> calls;

    private static final class Key {
        private final @Nullable Object[] arguments;
        private final int hash;

        Key(@Nullable Object[] arguments) {
            int sum = 0;
            for (Object argument : arguments) {
                sum = sum * 0x9E3779B1 + StandardEquality.hash(argument);
            }
            this.arguments = arguments;
            this.hash = sum;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key key && MemoSettings.NONE.sameArguments(arguments, key.arguments);
        }

        @Override
        public int hashCode() {
            return hash;
        }
    }

    HashedMemo(int maxSize) {
        calls = BoundedCache.lru(maxSize);
    }

    @Override
    public @Nullable Object get(@Nullable Object[] arguments, Computation computation) {
        Key key = new Key(arguments);
        Call call = calls.get(key);
        if (call == null) {
            call = calls.putIfAbsent(key, new Call(arguments, computation.compute(arguments)));
            computation.onNewResult();
        }
        return call.result;
    }

    @Override
    public void clear() {
        calls.clear();
    }

    @Override
    public int size() {
        return calls.size();
    }
}
