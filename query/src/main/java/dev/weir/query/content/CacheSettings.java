package dev.weir.query.content;

import dev.weir.query.CacheOptions;
import dev.weir.selectors.support.Erased;
import dev.weir.selectors.support.Require;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Options, where null means unset. */
public record CacheSettings<K, V>(
        @Nullable Bound bound,
        @Nullable Duration age,
        @Nullable Predicate<Object> rule,
        @Nullable Consumer<Removal<Object, Object>> listener)
        implements CacheOptions<K, V> {

    public static final CacheSettings<Object, Object> NONE = new CacheSettings<>(null, null, null, null);

    /** A size is a weight where everything weighs 1. */
    public record Bound(long max, ToLongFunction<Object> weigher) {}

    public static CacheSettings<Object, Object> of(CacheOptions<?, ?> options, String operation) {
        return Erased.cast(Require.notNull(options, operation, "options"));
    }

    public CacheSettings<K, V> orElse(CacheSettings<?, ?> fallback) {
        return new CacheSettings<>(
                bound != null ? bound : fallback.bound,
                age != null ? age : fallback.age,
                rule != null ? rule : fallback.rule,
                listener != null ? listener : fallback.listener);
    }

    @Override
    public CacheSettings<K, V> maxSize(int entries) {
        return new CacheSettings<>(new Bound(Require.atLeast(0, entries, "maxSize"), value -> 1), age, rule, listener);
    }

    @Override
    public <T extends V> CacheOptions<K, T> maxWeight(long weight, ToLongFunction<T> weigher) {
        if (weight < 0) {
            throw new IllegalArgumentException("maxWeight: " + weight + " is too small. Pass 0 or more.");
        }
        Bound chosen = new Bound(weight, Erased.cast(Require.notNull(weigher, "maxWeight", "the weigher")));
        return new CacheSettings<>(chosen, age, rule, listener);
    }

    @Override
    public CacheOptions<K, V> maxAge(Duration chosen) {
        if (Require.notNull(chosen, "maxAge", "the duration").isNegative()) {
            throw new IllegalArgumentException("maxAge: " + chosen + " is negative. Pass zero or more.");
        }
        return new CacheSettings<>(bound, chosen, rule, listener);
    }

    @Override
    public <T extends K> CacheOptions<T, V> cacheIf(Predicate<T> chosen) {
        Predicate<Object> added = Erased.cast(Require.notNull(chosen, "cacheIf", "the rule"));
        return new CacheSettings<>(bound, age, rule == null ? added : rule.and(added), listener);
    }

    @Override
    public <T extends K, U extends V> CacheOptions<T, U> onRemoval(Consumer<? super Removal<T, U>> chosen) {
        return new CacheSettings<>(bound, age, rule, Erased.cast(Require.notNull(chosen, "onRemoval", "the listener")));
    }

    public long max() {
        return Objects.requireNonNull(bound).max;
    }

    public long weigh(Object value) {
        long weight = Objects.requireNonNull(bound).weigher.applyAsLong(value);
        if (weight < 1) {
            throw new IllegalArgumentException("maxWeight: the weigher gave " + weight
                    + ", with which the cache could grow for ever. Give every entry a weight of 1 or more.");
        }
        // Anything heavier than the bound is just as unfit, and must not overflow the sum.
        return weight > max() ? max() + 1 : weight;
    }

    public boolean allows(Object parameter) {
        return rule == null || rule.test(parameter);
    }

    public boolean isFresh(Instant writtenAt, Instant now) {
        return age == null || (!age.isZero() && Duration.between(writtenAt, now).compareTo(age) < 0);
    }
}
