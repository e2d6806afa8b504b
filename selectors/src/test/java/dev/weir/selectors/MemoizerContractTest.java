package dev.weir.selectors;

import static dev.weir.selectors.Fixtures.mapMemoizer;
import static dev.weir.selectors.Memoize.lruMemoize;
import static dev.weir.selectors.Memoize.weakMemoize;
import static dev.weir.selectors.Selectors.createCachedSelector;
import static dev.weir.selectors.Selectors.createSelector;
import static dev.weir.selectors.Selectors.createSelectorFamily;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import com.github.benmanes.caffeine.cache.Caffeine;
import dev.weir.selectors.Fixtures.Box;
import dev.weir.testing.Threads;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every memoizer and every policy promises. */
class MemoizerContractTest {

    private record Subject(Function<Box, Object> call, Runnable clear) {}

    private interface Kind {
        Subject memoize(Function<Box, Object> function, boolean checksResults);
    }

    static Stream<Named<Kind>> kinds() {
        var lru = LruOptions.defaults();
        return Stream.of(
                Named.of("lruMemoize", lru(lru)),
                Named.of("lruMemoize, hashed", lru(lru.maxSize(8))),
                Named.of("lruMemoize, scanning", lru(lru.maxSize(8).equalityCheck(Equality.byEquals()))),
                Named.of("weakMemoize", weak(WeakOptions.defaults())),
                Named.of(
                        "weakMemoize, retaining none",
                        weak(WeakOptions.defaults().retain(0))),
                Named.of("selector", selector(SelectorOptions.defaults())),
                Named.of(
                        "selector, maxSize", selector(SelectorOptions.defaults().maxSize(8))),
                Named.of("selector, weak", selector(SelectorOptions.defaults().weak())),
                Named.of(
                        "selector, diagnostics",
                        selector(SelectorOptions.defaults()
                                .diagnostics(Diagnostics.on().onWarning(warning -> {})))),
                Named.of(
                        "selector, plugged in",
                        selector(SelectorOptions.defaults()
                                .memoize(mapMemoizer())
                                .argsMemoize(mapMemoizer()))),
                Named.of(
                        "selector, ready cache plugged in",
                        selector(SelectorOptions.defaults()
                                .memoize(() -> lru.maxSize(2).newCache()))),
                Named.of("keyed, unbounded", keyed(CachePolicy.unbounded())),
                Named.of("keyed, FIFO", keyed(CachePolicy.fifo(2))),
                Named.of("keyed, LRU", keyed(CachePolicy.lru(2))),
                Named.of(
                        "keyed, Caffeine",
                        keyed(CachePolicy.custom(() ->
                                Caffeine.newBuilder().maximumSize(8).build().asMap()))),
                Named.<Kind>of(
                        "family",
                        (function, checks) -> keyed(
                                createSelectorFamily((Integer key) -> createSelector((Box box) -> box, function)),
                                checks)));
    }

    private static Kind lru(LruOptions<Object> options) {
        return (function, checks) -> {
            var memoized = lruMemoize(function, checks ? options.resultEqualityCheck(Equality.byEquals()) : options);
            return new Subject(memoized, memoized::clearCache);
        };
    }

    private static Kind weak(WeakOptions<Object> options) {
        return (function, checks) -> {
            var memoized = weakMemoize(function, checks ? options.resultEqualityCheck(Equality.byEquals()) : options);
            return new Subject(memoized, memoized::clearCache);
        };
    }

    private static Kind selector(SelectorOptions options) {
        return (function, checks) -> {
            var selector = createSelector((Box box) -> box, function)
                    .with(checks ? options.resultEqualityCheck(Equality.byEquals()) : options);
            return new Subject(selector, selector::clearCache);
        };
    }

    private static Kind keyed(CachePolicy policy) {
        return (function, checks) -> keyed(
                createCachedSelector((Box box, Integer key) -> box, function).cache(policy), checks);
    }

    private static Subject keyed(CachedSelector<Box, Integer, Object> made, boolean checks) {
        var selector = checks ? made.resultEqualityCheck(Equality.byEquals()) : made;
        return new Subject(
                box -> selector.apply(box, box.content() instanceof Integer number ? number % 5 : 0),
                selector::clearCache);
    }

    private final Box good = new Box("good");
    private final AtomicInteger runs = new AtomicInteger();

    @ParameterizedTest
    @MethodSource("kinds")
    void aFailureIsNotKeptAndDisplacesNothing(Kind kind) {
        Box bad = new Box("bad");
        var call = kind.memoize(
                        box -> {
                            runs.incrementAndGet();
                            if (box.equals(bad)) {
                                throw new IllegalStateException("bad");
                            }
                            return new Object();
                        },
                        false)
                .call();
        Object first = call.apply(good);
        assertThatIllegalStateException().isThrownBy(() -> call.apply(bad));
        assertThatIllegalStateException().isThrownBy(() -> call.apply(bad));
        assertThat(call.apply(good)).isSameAs(first);
        assertThat(runs).hasValue(3);
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void nullIsAResultLikeAnyOther(Kind kind) {
        var call = kind.memoize(box -> runs.incrementAndGet() > 1 ? "again" : null, false)
                .call();
        assertThat(call.apply(good)).isNull();
        assertThat(call.apply(good)).isNull();
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void oneClearForgetsEverythingEvenUnderAResultCheck(Kind kind) {
        for (boolean checks : List.of(false, true)) {
            Subject subject = kind.memoize(Box::new, checks);
            Object first = subject.call().apply(good);
            subject.clear().run();
            assertThat(subject.call().apply(good)).isEqualTo(first).isNotSameAs(first);
        }
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void aResultCheckKeepsTheEarlierInstance(Kind kind) {
        var call = kind.memoize(box -> new Box("constant"), true).call();
        assertThat(call.apply(good)).isSameAs(call.apply(new Box("other")));
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void eightThreadsNeverGetEachOthersResults(Kind kind) {
        List<Box> boxes = IntStream.range(0, 24).mapToObj(Box::new).toList();
        Subject subject = kind.memoize(Box::new, false);
        Threads.race(
                8,
                thread -> new Random(thread).ints(10_000, 0, boxes.size()).forEach(index -> {
                    if (thread == 0 && index == 0) {
                        subject.clear().run();
                    }
                    assertThat(((Box) subject.call().apply(boxes.get(index))).content())
                            .isSameAs(boxes.get(index));
                }));
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void aFunctionMayCallItselfAndAnother(Kind kind) {
        var doubled = kind.memoize(box -> 2 * (int) box.content(), false).call();
        AtomicReference<Function<Box, Object>> sum = new AtomicReference<>();
        sum.set(kind.memoize(
                        box -> box.content().equals(0)
                                ? 0
                                : (int) doubled.apply(box) + (int) sum.get().apply(new Box((int) box.content() - 1)),
                        false)
                .call());
        Threads.race(
                8,
                thread -> assertThat(sum.get().apply(new Box(50 + thread))).isEqualTo((50 + thread) * (51 + thread)));
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void theFunctionRunsUnderNoLock(Kind kind) {
        AtomicReference<Subject> subject = new AtomicReference<>();
        subject.set(kind.memoize(
                box -> {
                    if (runs.incrementAndGet() == 1) {
                        Threads.start(() -> {
                                    subject.get().call().apply(box);
                                    subject.get().clear().run();
                                })
                                .join();
                    }
                    return "done";
                },
                false));
        assertThat(subject.get().call().apply(good)).isEqualTo("done");
    }
}
