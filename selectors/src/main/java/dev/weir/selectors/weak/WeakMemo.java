package dev.weir.selectors.weak;

import dev.weir.selectors.Equality;
import dev.weir.selectors.memoize.Computation;
import dev.weir.selectors.memoize.Memo;
import dev.weir.selectors.memoize.MemoSettings;
import dev.weir.selectors.support.Erased;
import dev.weir.selectors.support.Require;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Turns a call into a key of the weak table, and a result into its stored form. */
final class WeakMemo implements Memo {
    /** Ends the pointers and the resolved parts, whose numbers vary, so that no two keys run together. */
    private static final Object SEPARATOR = new Object();

    private final WeakSettings<?> options;
    private final WeakTable table;
    private final @Nullable Equality<@Nullable Object> resultEquality;

    /** The last result computed in each isolation and slice, if there is a result check to compare with it. */
    private final @Nullable WeakTable lastResults;

    private final boolean argumentsAreTheKey;

    WeakMemo(WeakSettings<?> options, MemoSettings chosen) {
        Integer maxSize = chosen.maxSize();
        this.options = options;
        this.table = new WeakTable(maxSize != null ? maxSize : options.retain(), options.limit(), options.lifetime());
        this.resultEquality = chosen.resultEquality();
        this.lastResults = resultEquality == null ? null : new WeakTable(0, options.limit(), null);
        this.argumentsAreTheKey = options.keySettings().resolver() == null
                && options.keySettings().keyFunctions().isEmpty();
    }

    @Override
    public @Nullable Object get(@Nullable Object[] arguments, Computation computation) {
        Isolation isolation = options.keySettings().scope().current();
        @Nullable Object[] own = KeyParts.unwrapped(argumentsAreTheKey ? arguments : keyed(arguments));
        @Nullable Object[] key = argumentsAreTheKey && isolation == Isolation.NONE ? own : sliced(own, isolation);
        Object stored = table.get(key);
        if (stored != WeakTable.MISS) {
            WeakSettings.Serializer serializer = options.serializer();
            if (serializer == null) {
                return stored;
            }
            Option<Object> read = Require.notNull(serializer.read().apply(stored), "serializer", "what read returned");
            if (read.isDefined()) {
                return read.get();
            }
        }
        requireObject(own, isolation);
        return store(
                key, reuse(computation.compute(arguments), Arrays.copyOf(key, key.length - own.length), computation));
    }

    private @Nullable Object reuse(@Nullable Object fresh, @Nullable Object[] slice, Computation computation) {
        if (lastResults != null && resultEquality != null) {
            Object previous = lastResults.get(slice);
            if (previous != WeakTable.MISS && previous != null && resultEquality.same(previous, fresh)) {
                return previous;
            }
            lastResults.put(slice, fresh);
        }
        computation.onNewResult();
        return fresh;
    }

    private @Nullable Object store(@Nullable Object[] key, @Nullable Object result) {
        WeakSettings.Serializer serializer = options.serializer();
        if (serializer == null) {
            return table.putIfAbsent(key, result);
        }
        table.put(key, serializer.write().apply(result));
        return result;
    }

    private @Nullable Object[] keyed(@Nullable Object[] arguments) {
        @Nullable Object[] parts = arguments.clone();
        options.keySettings().requireArity(parts.length);
        options.keySettings().keyFunctions().forEach((position, key) -> {
            parts[position] = new KeyParts.ByValue(key.apply(Erased.cast(parts[position])));
        });
        return parts;
    }

    private @Nullable Object[] sliced(@Nullable Object[] own, Isolation isolation) {
        List<@Nullable Object> parts = new ArrayList<>(isolation.pointers);
        parts.add(SEPARATOR);
        Supplier<?> resolver = options.keySettings().resolver();
        if (resolver != null) {
            Object slice = resolver.get();
            Collections.addAll(
                    parts, KeyParts.unwrapped(slice instanceof List<?> list ? list.toArray() : new Object[] {slice}));
            parts.add(SEPARATOR);
        }
        Collections.addAll(parts, own);
        return parts.toArray();
    }

    private void requireObject(@Nullable Object[] own, Isolation isolation) {
        Boolean allowed = options.keySettings().valueOnlyCalls();
        boolean scoped = options.keySettings().resolver() != null || isolation != Isolation.NONE;
        if (!(allowed != null ? allowed : scoped) && !KeyParts.hasWeak(own)) {
            throw new IllegalArgumentException("weakMemoize: every argument is value-like (a number, a string or the"
                    + " like), so nothing would ever free the result. Pass an object too, use lruMemoize, call it inside"
                    + " CacheScope.isolate, or set a resolver or allowValueOnlyCalls(true) in WeakOptions.");
        }
    }

    @Override
    public void clear() {
        table.clear();
        if (lastResults != null) {
            lastResults.clear();
        }
    }

    @Override
    public int size() {
        return table.size();
    }

    @Override
    public boolean hasOverflowed() {
        return table.hasOverflowed();
    }
}
