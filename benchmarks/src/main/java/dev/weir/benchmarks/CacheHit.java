package dev.weir.benchmarks;

import static dev.weir.selectors.Memoize.weakMemoize;
import static dev.weir.selectors.Selectors.createCachedSelector;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import dev.weir.selectors.CachedSelector;
import java.util.Random;
import java.util.function.Function;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;

/** Hits in the keyed cache and in the weak one. */
public class CacheHit extends Defaults {
    private static final int KEYS = 1_000;

    private final CachedSelector<Counter, Integer, Counter> keyed = createCachedSelector(
            (Counter state, Integer key) -> state.value(),
            (state, key) -> key,
            (value, key) -> new Counter(value + key));
    private final LoadingCache<Integer, Counter> bounded =
            Caffeine.newBuilder().maximumSize(10_000).build(Counter.ZERO::plus);

    private final Function<Counter, Counter> weak = weakMemoize((Counter state) -> state.plus(1));
    private final LoadingCache<Counter, Counter> weakKeys =
            Caffeine.newBuilder().weakKeys().build(state -> state.plus(1));

    private final Counter[] states = {new Counter(1), new Counter(2)};
    private final Integer[] keys = new Random(1).ints(1 << 12, 0, KEYS).boxed().toArray(Integer[]::new);
    private int turn;

    @Setup
    public void fill() {
        for (int i = 0; i < keys.length; i++) {
            weirKeyed();
        }
        for (int i = 0; i < keys.length; i++) {
            caffeineBounded();
        }
        settle();
    }

    @Benchmark
    public Object weirKeyed() {
        return keyed.apply(states[0], keys[turn++ & (keys.length - 1)]);
    }

    @Benchmark
    public Object caffeineBounded() {
        return bounded.get(keys[turn++ & (keys.length - 1)]);
    }

    @Benchmark
    public Object weirWeak() {
        return weak.apply(states[turn++ & 1]);
    }

    @Benchmark
    public Object caffeineWeakKeys() {
        return weakKeys.get(states[turn++ & 1]);
    }
}
