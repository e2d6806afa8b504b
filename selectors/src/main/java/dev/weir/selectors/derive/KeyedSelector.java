package dev.weir.selectors.derive;

import dev.weir.selectors.CachePolicy;
import dev.weir.selectors.CachedSelector;
import dev.weir.selectors.Diagnostics;
import dev.weir.selectors.Selector;
import dev.weir.selectors.SelectorOptions;
import dev.weir.selectors.cache.KeyCache;
import dev.weir.selectors.cache.Policy;
import dev.weir.selectors.diagnostics.StatisticsCollector;
import dev.weir.selectors.diagnostics.ThrashDetector;
import dev.weir.selectors.memoize.Computation;
import dev.weir.selectors.support.Erased;
import dev.weir.selectors.support.Require;
import io.vavr.control.Option;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A cache of selectors, one for each key. */
public final class KeyedSelector<S, P, R extends @Nullable Object> implements CachedSelector<S, P, R> {
    private static final Policy DEFAULT_POLICY = Policy.lru(10_000);

    private final PerKeyFactory perKey;
    private final SelectorSettings settings;
    private final Policy policy;
    private final @Nullable BiFunction<? super S, ? super P, ?> keySelector;
    private final KeyCache<DerivedSelector<S, R>> cache;
    private final PerKeyTotals totals;
    private final @Nullable ThrashDetector thrashDetector;

    private KeyedSelector(
            PerKeyFactory perKey,
            SelectorSettings settings,
            Policy policy,
            @Nullable BiFunction<? super S, ? super P, ?> keySelector) {
        this.perKey = perKey;
        this.settings = settings;
        this.policy = policy;
        this.keySelector = keySelector;
        this.cache = policy.newCache();
        StatisticsCollector collector = settings.newCollector(this::name);
        this.totals = new PerKeyTotals(new LongAdder(), collector);
        this.thrashDetector = collector == null ? null : new ThrashDetector(collector);
    }

    public static <S, P, R extends @Nullable Object> CachedSelector<S, P, R> of(List<?> inputs, Computation function) {
        return new KeyedSelector<>(alike(inputs, function), SelectorSettings.DEFAULTS, DEFAULT_POLICY, null);
    }

    public static <S, P, R extends @Nullable Object> CachedSelector<S, P, R> family(Function<?, ?> factory) {
        return new KeyedSelector<>(
                new PerKeyFactory.Family(Erased.cast(factory)), SelectorSettings.DEFAULTS, DEFAULT_POLICY, null);
    }

    private static PerKeyFactory alike(List<?> inputs, Computation function) {
        return new PerKeyFactory.Alike(new Definition(new KeyedInputs(inputs), function, null, null));
    }

    @Override
    public R apply(S state, P parameter) {
        if (keySelector == null) {
            // The member runs with the first of the equal parameters, so a fresh but equal one is no change.
            return member(checked(parameter), parameter).apply(state);
        }
        return Erased.cast(member(keyOf(state, parameter), parameter).caches.apply(state, parameter));
    }

    @Override
    public Object keyOf(S state, P parameter) {
        return checked(keySelector == null ? parameter : keySelector.apply(state, parameter));
    }

    private Object checked(@Nullable Object key) {
        if (key == null) {
            throw new NullPointerException("selector '" + name() + "': the key is null."
                    + " Pass a non-null parameter, or map it to a key such as an Option with keySelector.");
        }
        return key;
    }

    private DerivedSelector<S, R> member(Object key, P parameter) {
        DerivedSelector<S, R> member = cache.get(key);
        return member != null ? member : addMember(key, parameter);
    }

    private DerivedSelector<S, R> addMember(Object key, P parameter) {
        if (!policy.validKeys().test(key)) {
            throw new IllegalArgumentException("selector '%s': its cache policy refuses the key %s (a %s)."
                            .formatted(name(), key, key.getClass().getSimpleName())
                    + " Pass a key that validKeys accepts, or derive one with keySelector.");
        }
        DerivedSelector<S, R> fresh = newMember(parameter);
        DerivedSelector<S, R> winner = cache.putIfAbsent(key, fresh);
        if (thrashDetector != null && winner == fresh) {
            countStored(1);
            thrashDetector.onKeyAdded(cache.size());
        }
        return winner;
    }

    /** A member that is in no cache. */
    DerivedSelector<S, R> newMember(P parameter) {
        return Erased.cast(perKey.create(parameter, settings, totals));
    }

    /** The member of this key, which is created if need be, running with this parameter. */
    DerivedSelector<S, R> memberFor(Object key, P parameter) {
        return runningWith(member(key, parameter), parameter);
    }

    @Nullable
    DerivedSelector<S, R> peek(Object key, P parameter) {
        DerivedSelector<S, R> member = cache.peek(key);
        return member == null ? null : runningWith(member, parameter);
    }

    private DerivedSelector<S, R> runningWith(DerivedSelector<S, R> member, P parameter) {
        return keySelector == null ? member : new DerivedSelector<>(member.caches, parameter);
    }

    @Override
    public Selector<S, R> bind(P parameter) {
        return new BoundSelector<>(this, parameter, keySelector == null ? checked(parameter) : null);
    }

    @Override
    public <V extends @Nullable Object> CachedSelector<S, P, V> andThen(Function<? super R, ? extends V> after) {
        return new KeyedSelector<>(
                alike(List.of(this), Computation.of(after)), SelectorSettings.DEFAULTS, policy, keySelector);
    }

    @Override
    public CachedSelector<S, P, R> keySelector(BiFunction<? super S, ? super P, ?> chosen) {
        perKey.definition("keySelector");
        return new KeyedSelector<>(perKey, settings, policy, Require.notNull(chosen, "keySelector", "the function"));
    }

    @Override
    public CachedSelector<S, P, R> composeKeys() {
        perKey.definition("composeKeys");
        List<CachedSelector<S, P, ?>> keyed = Erased.cast(perKey.inputs().stream()
                .filter(CachedSelector.class::isInstance)
                .toList());
        if (keyed.isEmpty()) {
            throw new IllegalStateException("composeKeys: no input of selector '" + name() + "' is a cached selector."
                    + " Pass the cached selectors themselves as inputs, or use keySelector.");
        }
        return keySelector((state, parameter) ->
                keyed.stream().map(input -> input.keyOf(state, parameter)).toList());
    }

    @Override
    public CachedSelector<S, P, R> cache(CachePolicy chosen) {
        return new KeyedSelector<>(
                perKey, settings, (Policy) Require.notNull(chosen, "cache", "the policy"), keySelector);
    }

    @Override
    public CachedSelector<S, P, R> named(String name) {
        return with(SelectorSettings.named(name));
    }

    @Override
    public CachedSelector<S, P, R> with(SelectorOptions options) {
        return new KeyedSelector<>(perKey, settings.overriddenBy(options), policy, keySelector);
    }

    @Override
    public String name() {
        String name = settings.name();
        return name != null ? name : perKey.describe();
    }

    @Override
    public Option<Selector<S, R>> matchingSelector(S state, P parameter) {
        return Option.of(cache.get(keyOf(state, parameter))).map(member -> runningWith(member, parameter));
    }

    @Override
    public void removeMatchingSelector(S state, P parameter) {
        if (cache.remove(keyOf(state, parameter))) {
            countStored(-1);
        }
    }

    @Override
    public int cacheSize() {
        return cache.size();
    }

    @Override
    public void clearCache() {
        countStored(-cache.size());
        cache.clear();
    }

    private void countStored(int keys) {
        StatisticsCollector collector = totals.collector();
        if (collector != null) {
            collector.onStored(keys);
        }
    }

    @Override
    public List<BiFunction<? super S, ? super P, ?>> dependencies() {
        return Erased.cast(perKey.inputs());
    }

    @Override
    public R applyResultFunction(@Nullable Object... inputs) {
        return Erased.cast(perKey.definition("applyResultFunction").applyBare(inputs));
    }

    @Override
    public long recomputations() {
        return totals.recomputations().sum();
    }

    @Override
    public void resetRecomputations() {
        totals.recomputations().reset();
    }

    @Override
    public Option<Diagnostics.Stats> stats() {
        return Option.of(totals.collector()).map(collector -> collector.stats(cache.size()));
    }

    @Override
    public String toString() {
        return "CachedSelector(" + name() + ")";
    }
}
