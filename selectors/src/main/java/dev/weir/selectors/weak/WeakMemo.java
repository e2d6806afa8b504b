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
import java.util.Objects;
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

    /** Under a serializer, the {@link FormBackup} of each stored form. */
    private final @Nullable WeakTable backups;

    /** The parts of a key that the caller's thread decides. */
    static final class CallKey {
        private final @Nullable Object[] own;

        /** Null without a resolver. */
        private final @Nullable Object @Nullable [] resolved;

        private CallKey(@Nullable Object[] own, @Nullable Object @Nullable [] resolved) {
            this.own = own;
            this.resolved = resolved;
        }
    }

    WeakMemo(WeakSettings<?> options, MemoSettings chosen) {
        Integer maxSize = chosen.maxSize();
        this.options = options;
        this.table = new WeakTable(maxSize != null ? maxSize : options.retain(), options.limit(), options.lifetime());
        this.resultCheck = new LastResultCheck(chosen.resultEquality(), () -> new SlicedResults(options.limit()));
        this.argumentsAreTheKey = options.keySettings().resolver() == null
                && options.keySettings().keyFunctions().isEmpty();
        this.backups = options.serializer() == null ? null : new WeakTable(0, options.limit(), options.lifetime());
    }

    @Override
    public @Nullable Object get(@Nullable Object[] arguments, Computation computation) {
        Isolation isolation = options.keySettings().scope().current();
        CallKey call = keyOf(arguments);
        @Nullable Object[] key = argumentsAreTheKey && isolation == Isolation.NONE ? call.own : sliced(call, isolation);
        WeakSettings.Serializer serializer = options.serializer();
        Object found = serializer == null ? table.get(key) : read(key, serializer);
        if (found != WeakTable.MISS) {
            return found;
        }
        requireObject(call.own, isolation);
        @Nullable Object[] slice = Arrays.copyOf(key, key.length - call.own.length);
        Object result = resultCheck.compute(slice, arguments, computation);
        return serializer == null ? table.putIfAbsent(key, result) : write(key, result, serializer);
    }

    private @Nullable Object read(@Nullable Object[] key, WeakSettings.Serializer serializer) {
        Object form = table.get(key);
        FormBackup backup = Objects.requireNonNull(backups).get(key) instanceof FormBackup kept ? kept : null;
        if (form == WeakTable.MISS && backup != null) {
            form = backup.restore();
        }
        if (form == WeakTable.MISS) {
            return form;
        }
        Option<Object> read = Require.notNull(serializer.read().apply(form), "serializer", "what read returned");
        Object result = read.getOrElse(WeakTable.MISS);
        if (backup != null && result != null && result != WeakTable.MISS) {
            backup.keepFor(form, result);
        }
        return result;
    }

    private @Nullable Object write(
            @Nullable Object[] key, @Nullable Object result, WeakSettings.Serializer serializer) {
        Object form = serializer.write().apply(result);
        table.put(key, form);
        Objects.requireNonNull(backups).put(key, new FormBackup(form, result));
        return result;
    }

    /** Runs the resolver and the key functions. */
    CallKey keyOf(@Nullable Object[] arguments) {
        @Nullable Object[] own = KeyParts.unwrapped(argumentsAreTheKey ? arguments : keyed(arguments));
        Supplier<?> resolver = options.keySettings().resolver();
        if (resolver == null) {
            return new CallKey(own, null);
        }
        Object slice = resolver.get();
        return new CallKey(
                own, KeyParts.unwrapped(slice instanceof List<?> list ? list.toArray() : new Object[] {slice}));
    }

    /** For a call whose key was made earlier, and perhaps on another thread. */
    @Nullable
    Object getOrPut(CallKey call, Isolation isolation, Supplier<Object> fresh) {
        @Nullable Object[] key = sliced(call, isolation);
        Object found = table.get(key);
        if (found != WeakTable.MISS) {
            return found;
        }
        requireObject(call.own, isolation);
        return table.putIfAbsent(key, fresh.get());
    }

    void swap(CallKey call, Isolation isolation, Object expected, @Nullable Object result) {
        table.swap(sliced(call, isolation), expected, result);
    }

    private @Nullable Object[] keyed(@Nullable Object[] arguments) {
        @Nullable Object[] parts = arguments.clone();
        options.keySettings().requireArity(parts.length);
        options.keySettings().keyFunctions().forEach((position, key) -> {
            parts[position] = new KeyParts.ByValue(key.apply(Erased.cast(parts[position])));
        });
        return parts;
    }

    private static @Nullable Object[] sliced(CallKey call, Isolation isolation) {
        List<@Nullable Object> parts = new ArrayList<>(isolation.pointers);
        parts.add(SEPARATOR);
        if (call.resolved != null) {
            Collections.addAll(parts, call.resolved);
            parts.add(SEPARATOR);
        }
        Collections.addAll(parts, call.own);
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
        if (backups != null) {
            backups.clear();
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
