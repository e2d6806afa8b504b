package dev.weir.query.content;

import dev.weir.query.CacheOptions;
import dev.weir.query.CacheOptions.Removal;
import dev.weir.selectors.support.Erased;
import dev.weir.selectors.support.Require;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;
import reactor.util.context.ContextView;

/** The options that have been set. */
public final class CacheSettings<K, V> implements CacheOptions<K, V> {
    public static final CacheSettings<Object, Object> NONE = new CacheSettings<>(new EnumMap<>(Setting.class));

    private final Map<Setting, Object> chosen;

    /** Where options can be given. */
    public enum Level {
        CACHE,
        TYPE,
        QUERY,
        /** It takes what any query does, too. */
        BATCH_QUERY,
        WATCH,
        GET
    }

    private enum Setting {
        BOUND("maxSize", Level.values()),
        AGE("maxAge", Level.values()),
        RULE("cacheIf", Level.values()),
        LISTENER("onRemoval", Level.values()),
        MERGE("merge", Level.TYPE),
        TAGS("tags", Level.QUERY),
        WHILE_REFRESHING("staleWhileRefreshing", Level.CACHE, Level.QUERY),
        IF_ERROR("staleIfError", Level.CACHE, Level.QUERY),
        POLL("pollEvery", Level.CACHE, Level.QUERY, Level.WATCH),
        BATCH("batch", Level.CACHE, Level.BATCH_QUERY),
        TIMER("timedBy", Level.CACHE, Level.QUERY),
        PARTITIONING("partitionBy", Level.CACHE);

        final String method;

        @SuppressWarnings("ImmutableEnumChecker")
        final List<Level> levels;

        Setting(String method, Level... levels) {
            this.method = method;
            this.levels = List.of(levels);
        }
    }

    /** Without a weigher it is a size, and everything weighs 1. */
    private record Bound(long max, @Nullable ToLongFunction<Object> weigher) {}

    record Merge(Predicate<Object> isDetailed, BinaryOperator<Object> combine) {}

    /** How lookups are gathered. */
    public record Batching(int maxIds, Duration window) {}

    /** How a cache is divided among its users. */
    public record Partitioning(Function<ContextView, ?> keyOf, int maxPartitions) {}

    private CacheSettings(Map<Setting, Object> chosen) {
        this.chosen = chosen;
    }

    public static CacheSettings<Object, Object> of(CacheOptions<?, ?> options, String operation) {
        return Erased.cast(Require.notNull(options, operation, "options"));
    }

    /** Also refuses an option that would have no effect at this level. */
    public static CacheSettings<Object, Object> of(CacheOptions<?, ?> options, String operation, Level level) {
        CacheSettings<Object, Object> settings = of(options, operation);
        for (Setting setting : settings.chosen.keySet()) {
            if (!setting.levels.contains(level)
                    && !(level == Level.BATCH_QUERY && setting.levels.contains(Level.QUERY))) {
                throw new IllegalArgumentException(operation + ": the option " + setting.method
                        + " has no meaning here. Give it at one of these levels: " + setting.levels + ".");
            }
        }
        return settings;
    }

    public CacheSettings<K, V> orElse(CacheSettings<K, V> fallback) {
        if (chosen.isEmpty()) {
            return fallback;
        }
        Map<Setting, Object> both = new EnumMap<>(fallback.chosen);
        both.putAll(chosen);
        return new CacheSettings<>(both);
    }

    private <T, U> CacheSettings<T, U> with(Setting setting, Object value) {
        Map<Setting, Object> more = new EnumMap<>(chosen);
        more.put(setting, value);
        return new CacheSettings<>(more);
    }

    @Override
    public CacheSettings<K, V> maxSize(int entries) {
        return with(Setting.BOUND, new Bound(Require.atLeast(0, entries, "maxSize"), null));
    }

    @Override
    public <T extends V> CacheOptions<K, T> maxWeight(long weight, ToLongFunction<T> weigher) {
        if (weight < 0) {
            throw new IllegalArgumentException("maxWeight: " + weight + " is too small. Pass 0 or more.");
        }
        return with(
                Setting.BOUND, new Bound(weight, Erased.cast(Require.notNull(weigher, "maxWeight", "the weigher"))));
    }

    @Override
    public CacheOptions<K, V> maxAge(Duration age) {
        return with(Setting.AGE, notNegative(age, "maxAge"));
    }

    @Override
    public <T extends K> CacheOptions<T, V> cacheIf(Predicate<T> rule) {
        Predicate<Object> added = Erased.cast(Require.notNull(rule, "cacheIf", "the rule"));
        return with(Setting.RULE, rule().and(added));
    }

    @Override
    public <T extends K, U extends V> CacheOptions<T, U> onRemoval(Consumer<? super Removal<T, U>> listener) {
        return with(Setting.LISTENER, Require.notNull(listener, "onRemoval", "the listener"));
    }

    @Override
    public <T extends V> CacheOptions<K, T> merge(Predicate<T> isDetailed, BinaryOperator<T> merge) {
        return with(
                Setting.MERGE,
                new Merge(
                        Erased.cast(Require.notNull(isDetailed, "merge", "isDetailed")),
                        Erased.cast(Require.notNull(merge, "merge", "the function"))));
    }

    @Override
    public <T extends K> CacheOptions<T, V> tagsOf(Function<T, ? extends Iterable<?>> tags) {
        List<Function<Object, Iterable<?>>> all = new ArrayList<>(tagFunctions());
        all.add(Erased.cast(Require.notNull(tags, "tagsOf", "the function")));
        return with(Setting.TAGS, List.copyOf(all));
    }

    @Override
    public CacheOptions<K, V> staleWhileRefreshing(Duration window) {
        return with(Setting.WHILE_REFRESHING, notNegative(window, "staleWhileRefreshing"));
    }

    @Override
    public CacheOptions<K, V> staleIfError(Duration window) {
        return with(Setting.IF_ERROR, notNegative(window, "staleIfError"));
    }

    @Override
    public CacheOptions<K, V> pollEvery(Duration pause) {
        return with(Setting.POLL, Require.positive(pause, "pollEvery"));
    }

    @Override
    public CacheSettings<K, V> batch(int maxIds, Duration window) {
        return with(
                Setting.BATCH, new Batching(Require.atLeast(1, maxIds, "batch"), Require.positive(window, "batch")));
    }

    @Override
    public CacheOptions<K, V> timedBy(Scheduler scheduler) {
        return with(Setting.TIMER, Require.notNull(scheduler, "timedBy", "the scheduler"));
    }

    @Override
    public CacheOptions<K, V> partitionBy(Function<ContextView, ?> keyOf, int maxPartitions) {
        return with(
                Setting.PARTITIONING,
                new Partitioning(
                        Require.notNull(keyOf, "partitionBy", "the function"),
                        Require.atLeast(1, maxPartitions, "partitionBy")));
    }

    private static Duration notNegative(Duration duration, String operation) {
        if (Require.notNull(duration, operation, "the duration").isNegative()) {
            throw new IllegalArgumentException(operation + ": " + duration + " is negative. Pass zero or more.");
        }
        return duration;
    }

    private Bound bound() {
        return (Bound) Objects.requireNonNull(chosen.get(Setting.BOUND));
    }

    String boundName() {
        return bound().weigher == null ? "maxSize" : "maxWeight";
    }

    long max() {
        return bound().max;
    }

    public long weigh(Object value) {
        ToLongFunction<Object> weigher = bound().weigher;
        long weight = weigher == null ? 1 : weigher.applyAsLong(value);
        if (weight < 0) {
            throw new IllegalArgumentException(
                    "maxWeight: the weigher gave " + weight + ". Give every entry a weight of 0 or more.");
        }
        // Anything heavier than the bound is just as unfit, and must not overflow the sum.
        return weight > max() ? max() + 1 : weight;
    }

    /** The weight of a response that is made of two others. */
    public long weighBoth(long first, long second) {
        return bound().weigher == null ? 1 : first + second;
    }

    private Predicate<Object> rule() {
        Predicate<Object> always = parameter -> true;
        return Erased.cast(chosen.getOrDefault(Setting.RULE, always));
    }

    public boolean allows(Object parameter) {
        return rule().test(parameter);
    }

    public @Nullable Duration age() {
        return (Duration) chosen.get(Setting.AGE);
    }

    /** For the options of one call: whether it accepts nothing but a fetch of its own. */
    public boolean forcesFetch() {
        return Duration.ZERO.equals(age());
    }

    @Nullable
    Consumer<Removal<Object, Object>> listener() {
        return Erased.cast(chosen.get(Setting.LISTENER));
    }

    @Nullable
    Merge merging() {
        return (Merge) chosen.get(Setting.MERGE);
    }

    List<Function<Object, Iterable<?>>> tagFunctions() {
        return Erased.cast(chosen.getOrDefault(Setting.TAGS, List.of()));
    }

    public Duration refreshWindow() {
        return (Duration) chosen.getOrDefault(Setting.WHILE_REFRESHING, Duration.ZERO);
    }

    public Duration errorWindow() {
        return (Duration) chosen.getOrDefault(Setting.IF_ERROR, Duration.ZERO);
    }

    /** How long past its age a response may still be of use. */
    Duration staleWindow() {
        return Collections.max(List.of(refreshWindow(), errorWindow()));
    }

    public @Nullable Duration pollPause() {
        return (Duration) chosen.get(Setting.POLL);
    }

    public Batching batching() {
        return (Batching) Objects.requireNonNull(chosen.get(Setting.BATCH));
    }

    /** The default is looked up each time, so that virtual time can take its place. */
    public Scheduler timer() {
        return chosen.get(Setting.TIMER) instanceof Scheduler scheduler ? scheduler : Schedulers.parallel();
    }

    public @Nullable Partitioning partitioning() {
        return (Partitioning) chosen.get(Setting.PARTITIONING);
    }
}
