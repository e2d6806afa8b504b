package dev.weir.selectors.weak;

import dev.weir.selectors.memoize.Computation;
import dev.weir.selectors.memoize.LastResultCheck;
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
    private final LastResultCheck resultCheck;
    private final boolean argumentsAreTheKey;

    WeakMemo(WeakSettings<?> options, MemoSettings chosen) {
        Integer maxSize = chosen.maxSize();
        this.options = options;
        this.table = new WeakTable(maxSize != null ? maxSize : options.retain(), options.limit(), options.lifetime());
        this.resultCheck = new LastResultCheck(chosen.resultEquality(), () -> new SlicedResults(options.limit()));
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
        @Nullable Object[] slice = Arrays.copyOf(key, key.length - own.length);
        return store(key, resultCheck.compute(slice, arguments, computation));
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
        resultCheck.clear();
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
