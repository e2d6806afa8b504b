package dev.weir.selectors.weak;

import dev.weir.selectors.CacheScope;
import dev.weir.selectors.Equality;
import dev.weir.selectors.WeakOptions;
import dev.weir.selectors.memoize.Memo;
import dev.weir.selectors.memoize.MemoFactory;
import dev.weir.selectors.memoize.MemoSettings;
import dev.weir.selectors.support.Erased;
import dev.weir.selectors.support.Require;
import io.vavr.control.Option;
import java.time.Duration;
import java.time.InstantSource;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Weak options, and the memos that they make. */
public record WeakSettings<R extends @Nullable Object>(
        int retain,
        int limit,
        KeySettings keySettings,
        WeakTable.@Nullable Lifetime lifetime,
        @Nullable Serializer serializer,
        @Override MemoSettings settings)
        implements WeakOptions<R>, MemoFactory {

    public static final int DEFAULT_RETAIN = 64;
    static final int DEFAULT_LIMIT = 1_000;

    public static final WeakSettings<@Nullable Object> DEFAULTS =
            new WeakSettings<>(DEFAULT_RETAIN, DEFAULT_LIMIT, KeySettings.DEFAULT, null, null, MemoSettings.NONE);

    /** The hooks between a result and its stored form. */
    public record Serializer(Function<@Nullable Object, ?> write, Function<@Nullable Object, Option<Object>> read) {}

    @Override
    public WeakOptions<R> retain(int results) {
        return new WeakSettings<>(
                Require.atLeast(0, results, "retain"), limit, keySettings, lifetime, serializer, settings);
    }

    @Override
    public WeakOptions<R> limit(int values) {
        return new WeakSettings<>(
                retain, Require.atLeast(1, values, "limit"), keySettings, lifetime, serializer, settings);
    }

    @Override
    public WeakSettings<R> allowValueOnlyCalls(boolean allowed) {
        return with(keySettings.withValueOnlyCalls(allowed));
    }

    @Override
    public WeakOptions<R> resolver(Supplier<? extends @Nullable Object> resolver) {
        return with(keySettings.withResolver(Require.notNull(resolver, "resolver", "the resolver")));
    }

    @Override
    public <A> WeakOptions<R> keyArgument(int position, Function<A, ? extends @Nullable Object> key) {
        return with(keySettings.withKeyFunction(
                Require.atLeast(0, position, "keyArgument"),
                Erased.cast(Require.notNull(key, "keyArgument", "the key function"))));
    }

    @Override
    public WeakOptions<R> scope(CacheScope scope) {
        return with(keySettings.withScope((Scope) Require.notNull(scope, "scope", "the scope")));
    }

    private WeakSettings<R> with(KeySettings chosen) {
        return new WeakSettings<>(retain, limit, chosen, lifetime, serializer, settings);
    }

    @Override
    public <T extends R> WeakOptions<T> resultEqualityCheck(Equality<T> equality) {
        return new WeakSettings<>(
                retain, limit, keySettings, lifetime, serializer, MemoSettings.ofResultEquality(equality));
    }

    @Override
    public <T extends R, F> WeakOptions<T> serializer(Function<T, F> write, Function<F, Option<T>> read) {
        Serializer hooks = new Serializer(
                Erased.cast(Require.notNull(write, "serializer", "write")),
                Erased.cast(Require.notNull(read, "serializer", "read")));
        return new WeakSettings<>(retain, limit, keySettings, lifetime, hooks, settings);
    }

    @Override
    public WeakOptions<R> maxAge(Duration maxAge, InstantSource clock) {
        WeakTable.Lifetime chosen = new WeakTable.Lifetime(
                Require.positive(maxAge, "maxAge"), Require.notNull(clock, "maxAge", "the clock"));
        return new WeakSettings<>(retain, limit, keySettings, chosen, serializer, settings);
    }

    /** For a selector, whose inputs may well be numbers alone: such calls are allowed unless the user refused them. */
    public WeakSettings<R> forSelector() {
        return keySettings.valueOnlyCalls() == null ? allowValueOnlyCalls(true) : this;
    }

    @Override
    public Memo newMemo(MemoSettings chosen) {
        return new WeakMemo(this, chosen);
    }

    /** The memo of a bare function. */
    public Memo newMemo(int arity) {
        keySettings.requireArity(arity);
        return newMemo(settings);
    }

    /** The memo of a bare function that returns a {@code Mono}. */
    public Memo newMonoMemo(int arity) {
        if (serializer != null || settings.resultEquality() != null) {
            throw new IllegalArgumentException(
                    "weakMemoizeMono: a serializer or a result check cannot apply to a shared"
                            + " Mono. Leave them out; maxAge gives expiry.");
        }
        keySettings.requireArity(arity);
        return new SharedMonoMemo(new WeakMemo(this, settings), keySettings.scope());
    }

    @Override
    public Cache<R> newCache() {
        return publicCache();
    }
}
