package dev.weir.selectors;

import static dev.weir.selectors.Memoize.lruMemoize;
import static dev.weir.selectors.Memoize.weakMemoize;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.weir.selectors.Fixtures.Box;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class LruMemoizeTest {
    private final List<Object> computed = new ArrayList<>();

    private Box compute(Object argument) {
        computed.add(argument);
        return new Box(argument);
    }

    @Test
    void theDefaultSizeIsOneAndASmallerOneIsRefused() {
        Stream.of("a", "a", "b", "a").forEach(lruMemoize(this::compute)::apply);
        assertThat(computed).containsExactly("a", "b", "a");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> LruOptions.defaults().maxSize(0));
    }

    static Stream<LruOptions<Object>> ofTwo() {
        return Stream.of(
                LruOptions.defaults().maxSize(2),
                LruOptions.defaults().equalityCheck(Equality.byEquals()).maxSize(2));
    }

    @ParameterizedTest
    @MethodSource("ofTwo")
    void aHitMakesAnEntryTheNewest(LruOptions<Object> options) {
        Stream.of("a", "b", "a", "c", "a", "b").forEach(lruMemoize(this::compute, options)::apply);
        assertThat(computed).containsExactly("a", "b", "c", "b");
    }

    @Test
    void theOrderIsExactlyThatOfAnAccessOrderedMap() {
        var memoized = lruMemoize(this::compute, LruOptions.defaults().maxSize(20));
        Map<Integer, Boolean> model = new LinkedHashMap<>(16, 0.75f, true);
        List<Integer> misses = new ArrayList<>();
        new Random(1).ints(20_000, 0, 30).forEach(key -> {
            memoized.apply(key);
            if (model.put(key, true) == null) {
                misses.add(key);
            }
            if (model.size() > 20) {
                model.remove(model.keySet().iterator().next());
            }
        });
        assertThat(computed).isEqualTo(misses);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void theEqualityGetsEachArgumentAsStoredThenIncoming(int size) {
        List<String> compared = new ArrayList<>();
        var memoized = lruMemoize(
                (String a, String b) -> a + b,
                LruOptions.defaults()
                        .maxSize(size)
                        .equalityCheck((stored, incoming) -> compared.add(stored + ">" + incoming)));
        memoized.apply("a", "b");
        assertThat(memoized.apply("c", "d")).isEqualTo("ab");
        assertThat(compared).containsExactly("a>c", "b>d");
    }

    @Test
    void aHitKeepsTheStoredArguments() {
        var near = LruOptions.defaults().equalityCheck((a, b) -> Math.abs((int) a - (int) b) <= 1);
        Stream.of(1, 2, 3).forEach(lruMemoize(this::compute, near)::apply);
        assertThat(computed).containsExactly(1, 3);
    }

    @Test
    void differentArgumentCountsNeverMatch() {
        for (Memoizer<Object> memoizer : List.of(
                LruOptions.defaults(),
                LruOptions.defaults().maxSize(4),
                WeakOptions.defaults().allowValueOnlyCalls(true))) {
            var cache = memoizer.newCache();
            assertThat(cache.get(List.of(), () -> "none"))
                    .isEqualTo("none")
                    .isEqualTo(cache.get(List.of(), () -> "again"));
            assertThat(cache.get(List.of(1), () -> "one")).isEqualTo("one");
            assertThat(cache.get(Arrays.asList(1, null), () -> "two")).isEqualTo("two");
        }
    }

    @Test
    void theResultCheckSeesEveryStoredResultNewestFirst() {
        List<String> compared = new ArrayList<>();
        var initial = lruMemoize(
                (String word) -> new Box(word.charAt(0)),
                LruOptions.defaults().maxSize(2).resultEqualityCheck((Box stored, Box fresh) -> {
                    compared.add(stored.content() + ">" + fresh.content());
                    return stored.equals(fresh);
                }));
        Box a = initial.apply("apple");
        Box b = initial.apply("bean");
        assertThat(initial.apply("apricot")).isSameAs(a).isSameAs(initial.apply("apricot"));
        assertThat(compared).containsExactly("a>b", "b>a", "a>a");
        assertThat(initial.resultsCount()).isEqualTo(2);

        // The matched entry was not renewed, so it is the one that went.
        compared.clear();
        assertThat(initial.apply("bean")).isSameAs(b);
        assertThat(compared).isEmpty();
    }

    @Test
    void clearingZeroesTheCountAndResettingKeepsTheEntries() {
        Box argument = new Box(1);
        for (var memoized : List.of(lruMemoize(this::compute), weakMemoize(this::compute))) {
            Box first = memoized.apply(argument);
            assertThat(memoized.resultsCount()).isOne();
            memoized.resetResultsCount();
            assertThat(memoized.apply(argument)).isSameAs(first);
            assertThat(memoized.resultsCount()).isZero();
            memoized.apply(new Box(2));
            memoized.clearCache();
            assertThat(memoized.resultsCount()).isZero();
        }
    }

    @Test
    void aThrowingResultCheckLeavesTheEarlierEntry() {
        var memoized = lruMemoize(this::compute, LruOptions.defaults().resultEqualityCheck((stored, fresh) -> {
            throw new IllegalStateException("check");
        }));
        Box first = memoized.apply(1);
        assertThatIllegalStateException().isThrownBy(() -> memoized.apply(2));
        assertThat(memoized.apply(1)).isSameAs(first);
    }

    @Test
    void threeAndFourArgumentsAllCount() {
        var three = lruMemoize((Integer a, Integer b, Integer c) -> List.of(a, b, c));
        var four = lruMemoize((Integer a, Integer b, Integer c, Integer d) -> List.of(a, b, c, d));
        assertThat(three.apply(1, 2, 3)).containsExactly(1, 2, 3).isSameAs(three.apply(1, 2, 3));
        assertThat(three.apply(1, 2, 4)).endsWith(4);
        assertThat(four.apply(1, 2, 3, 4)).containsExactly(1, 2, 3, 4).isSameAs(four.apply(1, 2, 3, 4));
        assertThat(four.apply(1, 2, 3, 5)).endsWith(5);
    }
}
