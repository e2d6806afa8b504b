package dev.weir.selectors;

import static dev.weir.selectors.Fixtures.START;
import static dev.weir.selectors.Memoize.weakMemoize;
import static dev.weir.selectors.Selectors.createCachedSelector;
import static dev.weir.selectors.Selectors.createSelector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.selectors.Fixtures.App;
import dev.weir.selectors.Fixtures.Box;
import dev.weir.selectors.Fixtures.ManualClock;
import dev.weir.selectors.Fixtures.Todo;
import dev.weir.testing.ChildJvm;
import dev.weir.testing.Garbage;
import dev.weir.testing.Threads;
import io.vavr.control.Option;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WeakMemoizeTest {
    private static final WeakOptions<Object> DEFAULTS = WeakOptions.defaults();

    private final Box owner = new Box("owner");
    private final List<Object> computed = new ArrayList<>();

    private Box compute(Object argument) {
        computed.add(argument);
        return new Box(argument);
    }

    private Memoized.Of2<Object, Object, Box> pair(WeakOptions<Object> options) {
        return weakMemoize((Object a, Object b) -> compute(b), options);
    }

    @Test
    void objectsMatchByIdentityAndValuesByValueAndManyCoexist() {
        var memoized = pair(DEFAULTS);
        Box first = memoized.apply(owner, 1_000);
        memoized.apply(new Box("owner"), 1_000);
        memoized.apply(owner, null);
        memoized.apply(owner, null);
        assertThat(memoized.apply(owner, 1_000)).isSameAs(first);
        assertThat(computed).containsExactly(1_000, 1_000, null);
    }

    @Test
    void positionsMatter() {
        var memoized = weakMemoize((Object a, Object b) -> List.of(a, b));
        assertThat(memoized.apply(owner, 1)).containsExactly(owner, 1);
        assertThat(memoized.apply(1, owner)).containsExactly(1, owner);
        var three = weakMemoize((Object a, Object b, Object c) -> List.of(a, b, c));
        var four = weakMemoize((Object a, Object b, Object c, Object d) -> List.of(a, b, c, d));
        assertThat(three.apply(1, owner, 2)).isSameAs(three.apply(1, owner, 2)).isNotEqualTo(three.apply(2, owner, 1));
        assertThat(four.apply(1, 2, 3, owner)).containsExactly(1, 2, 3, owner).isSameAs(four.apply(1, 2, 3, owner));
    }

    @Test
    void anOptionStandsForItsContent() {
        var memoized = weakMemoize(this::compute);
        assertThat(memoized.apply(Option.of(owner)))
                .isSameAs(memoized.apply(Option.of(owner)))
                .isNotSameAs(memoized.apply(owner))
                .isNotSameAs(memoized.apply(Optional.of(owner)));
    }

    @Test
    void anEntryIsFreedWithItsArgumentWithoutAnotherCall() {
        var memoized = weakMemoize((Box a, Box b) -> new Object());
        var result = new WeakReference<>(memoized.apply(owner, new Box("short-lived")));
        Garbage.assertCollected(result);
        assertThat(memoized.resultsCount()).isOne();
    }

    @Test
    void onlyTheRetainedResultsKeepTheirArgumentsAlive() {
        var memoized = weakMemoize(Box::new, DEFAULTS.retain(2));
        Function<Object, WeakReference<Object>> call =
                name -> new WeakReference<>(memoized.apply(new Box(name)).content());
        var a = call.apply("a");
        var b = call.apply("b");
        memoized.apply(a.get());
        var c = call.apply("c");
        Garbage.assertCollected(b);
        Garbage.assertRetained(a);
        Garbage.assertRetained(c);
        memoized.clearCache();
        Garbage.assertCollected(a);
        Garbage.assertCollected(c);
        assertThat(memoized.resultsCount()).isZero();
    }

    @Test
    void withNoneRetainedAHeldResultStillComesBack() {
        var memoized = weakMemoize(Box::new, DEFAULTS.retain(0));
        Box held = memoized.apply(owner);
        Garbage.assertCollected(
                new WeakReference<>(memoized.apply(new Box("cyclic")).content()));
        assertThat(memoized.apply(owner)).isSameAs(held);
    }

    @Test
    void aHitBringsAResultBackAmongTheRetained() {
        var memoized = weakMemoize((Box box) -> new Object(), DEFAULTS.retain(1));
        Box other = new Box("other");
        Object held = memoized.apply(owner);
        var displacing = new WeakReference<>(memoized.apply(other));
        var renewed = new WeakReference<>(memoized.apply(owner));
        assertThat(renewed.get()).isSameAs(held);
        held = null;
        Garbage.assertCollected(displacing);
        Garbage.assertRetained(renewed);
        assertThat(memoized.apply(other)).isNotSameAs(renewed.get());
    }

    @Test
    void aNumberSurvivesCollectionsThoughNobodyHoldsIt() {
        var memoized = weakMemoize((Box box) -> 1_000L + compute(box).hashCode(), DEFAULTS.retain(0));
        memoized.apply(owner);
        Garbage.collect();
        memoized.apply(owner);
        assertThat(computed).hasSize(1);
    }

    @Test
    void racingCallsGetOneInstance() {
        CountDownLatch bothComputing = new CountDownLatch(2);
        var memoized = weakMemoize((Box box) -> {
            bothComputing.countDown();
            Threads.await(bothComputing);
            return new Object();
        });
        Set<Object> results = ConcurrentHashMap.newKeySet();
        Threads.race(2, thread -> results.add(memoized.apply(owner)));
        assertThat(results).hasSize(1);
    }

    @Test
    void aWeakSelectorRemembersManyStatesAndKeepsNoneAlive() {
        var selector = createSelector(App::todos, todos -> todos.map(Todo::id)).weak();
        App toggled = START.toggled(0);
        Stream.of(START, toggled, START, toggled.withPage(1)).forEach(selector::apply);
        assertThat(selector.recomputations()).isEqualTo(2);

        App passing = START.toggled(1);
        var result = new WeakReference<>(selector.apply(passing));
        var state = new WeakReference<>(passing);
        passing = null;
        Garbage.assertCollected(state);
        Garbage.assertCollected(result);
        assertThat(selector.lastResult().isEmpty()).isTrue();
    }

    @Test
    void aWeakSelectorOfNumbersIsBoundedInEveryLayer() {
        var selector = createCachedSelector((App app, Integer offset) -> offset, Box::new)
                .keySelector((app, offset) -> "one key")
                .weak();
        List<Box> held = IntStream.range(0, 100_000)
                .mapToObj(offset -> selector.apply(START, offset))
                .toList();
        assertThat(selector.apply(START, 99_000)).isSameAs(held.get(99_000));
        assertThat(selector.apply(START, 98_999)).isNotSameAs(held.get(98_999));
    }

    @Test
    void theLimitIsAPlainLruForEachObject() {
        var memoized = pair(DEFAULTS.limit(2));
        Box other = new Box("other");
        Stream.of(1, 2, 1, 3).forEach(value -> memoized.apply(owner, value));
        Stream.of(7, 8).forEach(value -> memoized.apply(other, value));
        Stream.of(1, 3, 2).forEach(value -> memoized.apply(owner, value));
        assertThat(computed).containsExactly(1, 2, 3, 7, 8, 2);
    }

    @Test
    void theLimitAppliesToEachLevelAndEvictionTakesWhatIsBelow() {
        var memoized = weakMemoize((Box box, String a, Integer b) -> compute(a + b), DEFAULTS.limit(2));
        Consumer<String> call = keys -> Stream.of(keys.split(" "))
                .forEach(key -> memoized.apply(owner, key.substring(0, 1), key.charAt(1) - '0'));
        call.accept("a1 a2 b1 b2 a1 a2 b1 b2");
        assertThat(computed).hasSize(4);
        call.accept("c1 b1 a2");
        assertThat(computed).containsExactly("a1", "a2", "b1", "b2", "c1", "a2");
    }

    @Test
    void aCallWithOnlyValuesIsRefusedBeforeItRuns() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> pair(DEFAULTS).apply(1, Option.of("text")))
                .withMessageContainingAll("lruMemoize", "CacheScope.isolate", "resolver", "allowValueOnlyCalls");
        assertThatIllegalArgumentException().isThrownBy(() -> pair(DEFAULTS).apply(null, TimeUnit.DAYS));
        assertThat(computed).isEmpty();
    }

    @Test
    void aResolverAnIsolationOrAFlagAllowsItAndTheFlagCanForbidIt() {
        var resolved = DEFAULTS.resolver(() -> owner);
        pair(DEFAULTS.allowValueOnlyCalls(true)).apply(1, 1);
        pair(resolved).apply(1, 2);
        CacheScope.unnamed().isolate(() -> pair(DEFAULTS).apply(1, 3));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> CacheScope.unnamed()
                        .isolate(() -> pair(resolved.allowValueOnlyCalls(false)).apply(1, 4)));
        assertThat(computed).containsExactly(1, 2, 3);
    }

    @Test
    void aResolverSlicesTheCache() {
        AtomicReference<Supplier<Object>> tenant = new AtomicReference<>();
        var memoized = weakMemoize(
                (Box box) -> compute(tenant.get().get()),
                DEFAULTS.resolver(() -> tenant.get().get()));
        Stream.<Supplier<Object>>of(
                        () -> "acme",
                        () -> owner,
                        () -> List.of(owner, 1),
                        () -> null,
                        () -> new String("acme"),
                        () -> owner,
                        () -> List.of(owner, 1))
                .forEach(slice -> {
                    tenant.set(slice);
                    assertThat(memoized.apply(owner).content()).isEqualTo(slice.get());
                });
        assertThat(computed).hasSize(4);
    }

    @Test
    void theResultCheckComparesWithTheLastResultComputed() {
        var initial = weakMemoize(
                (Box box, String word) -> new Box(word.charAt(0)), DEFAULTS.resultEqualityCheck(Equality.byEquals()));
        Box a = initial.apply(owner, "apple");
        assertThat(initial.apply(owner, "apricot")).isSameAs(a);
        initial.apply(owner, "bean");
        assertThat(initial.apply(owner, "avocado")).isNotSameAs(a);
        assertThat(initial.resultsCount()).isEqualTo(3);
    }

    @Test
    void aSerializerStoresAnotherFormAndCanAskForARecomputation() {
        AtomicBoolean fresh = new AtomicBoolean(true);
        var memoized = weakMemoize(
                (Box box) -> "raw" + compute(computed.size()).content(),
                DEFAULTS.serializer(
                        (String raw) -> new Box(raw), stored -> Option.when(fresh.get(), "read " + stored.content())));
        assertThat(List.of(memoized.apply(owner), memoized.apply(owner))).containsExactly("raw0", "read raw0");
        fresh.set(false);
        assertThat(memoized.apply(owner)).isEqualTo("raw1");
        fresh.set(true);
        assertThat(memoized.apply(owner)).isEqualTo("read raw1");
    }

    @Test
    void aFailingWriteStoresNothing() {
        var memoized = weakMemoize(
                this::compute,
                DEFAULTS.serializer((Box raw) -> 1 / (computed.size() - 1), stored -> Option.some(owner)));
        assertThatThrownBy(() -> memoized.apply(owner)).isInstanceOf(ArithmeticException.class);
        assertThat(memoized.apply(owner)).isEqualTo(new Box(owner));
    }

    @Test
    void aResultExpiresAndHitsDoNotExtendIt() {
        ManualClock clock = new ManualClock();
        var memoized = weakMemoize(this::compute, DEFAULTS.maxAge(Duration.ofSeconds(10), clock));
        Box first = memoized.apply(owner);
        clock.advance(Duration.ofSeconds(9));
        assertThat(memoized.apply(owner)).isSameAs(first);
        clock.advance(Duration.ofSeconds(1));
        assertThat(memoized.apply(owner)).isNotSameAs(first).isSameAs(memoized.apply(owner));

        var endless = weakMemoize(this::compute, DEFAULTS.maxAge(java.time.temporal.ChronoUnit.FOREVER.getDuration()));
        assertThat(endless.apply(owner)).isSameAs(endless.apply(owner));
    }

    @Test
    void aKeyFunctionRelaxesOneArgumentWhichThenCountsAsAValue() {
        var memoized = pair(DEFAULTS.keyArgument(1, (Box box) -> List.of(box.content())));
        assertThat(memoized.apply(owner, new Box("x")))
                .isSameAs(memoized.apply(owner, new Box("x")))
                .isNotSameAs(memoized.apply(owner, new Box("y")));
        assertThatIllegalArgumentException().isThrownBy(() -> memoized.apply(1, owner));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> pair(DEFAULTS.keyArgument(2, Object::toString)))
                .withMessageContaining("no position 2");
    }

    @Test
    void badOptionsAreRefused() {
        assertThatIllegalArgumentException().isThrownBy(() -> DEFAULTS.retain(-1));
        assertThatIllegalArgumentException().isThrownBy(() -> DEFAULTS.limit(0));
        assertThatIllegalArgumentException().isThrownBy(() -> DEFAULTS.maxAge(Duration.ZERO));
    }

    @Test
    void boxedKeysOnALeadingArgumentAndLeavesInnerCachesShared() {
        var inner = weakMemoize(this::compute);
        var boxed = Memoize.boxed((Box box) -> new Box(inner.apply(box)));
        Object box = new Object();
        assertThat(boxed.apply(box, owner)).isSameAs(boxed.apply(box, owner)).isNotSameAs(boxed.apply(7, owner));
        assertThat(computed).hasSize(1);
        assertThat(Memoize.boxed((Integer a, Integer b) -> a - b).apply(box, 5, 3))
                .isEqualTo(2);
        assertThat(Memoize.boxed((Integer a, Integer b, Integer c) -> a - b * c).apply(box, 9, 3, 2))
                .isEqualTo(3);
    }

    @Test
    void theBareStorageTellsNullFromAMissAndKeysOfAnyLengthApart() {
        WeakStorage<String> storage = WeakStorage.create();
        assertThat(storage.put(List.of(owner, 1, 2), "long")).isEqualTo("long");
        assertThat(storage.get(List.of(owner, 1)).isEmpty()).isTrue();
        storage.put(List.of(owner), "old");
        storage.put(List.of(owner), null);
        assertThat((Object) storage.get(List.of(owner))).isEqualTo(Option.some(null));
        assertThat(storage.get(List.of(owner, 1, 2)).get()).isEqualTo("long");
        assertThatIllegalArgumentException().isThrownBy(() -> storage.put(List.of(1), "x"));
        storage.clear();
        assertThat(storage.get(List.of(owner)).isEmpty()).isTrue();
    }

    /** Ten gigabytes of arguments pass through each function. */
    static final class MillionCalls {
        private MillionCalls() {}

        public static void main(String[] arguments) {
            boolean cyclic = Boolean.parseBoolean(arguments[0]);
            var memoized = weakMemoize((byte[] bytes) -> new Box(cyclic ? bytes : bytes.length));
            for (int i = 0; i < 1_000_000; i++) {
                memoized.apply(new byte[10_240]);
            }
            System.out.println(memoized.resultsCount());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"false", "true"})
    void aMillionFreshArgumentsFitInASmallHeap(String resultRefersToArgument) {
        var result = ChildJvm.run(List.of("-Xmx64m"), MillionCalls.class, resultRefersToArgument);
        assertThat(result.output()).contains("1000000");
        assertThat(result.exitCode()).isZero();
    }

    @Test
    void aResultCheckNeverReachesIntoAnotherIsolation() {
        var memoized = weakMemoize(this::compute, DEFAULTS.resultEqualityCheck(Equality.byEquals()));
        Box outside = memoized.apply(owner);
        assertThat(CacheScope.unnamed().isolate(() -> memoized.apply(owner))).isNotSameAs(outside);
    }

    @Test
    void aWeakSelectorsSizeBoundsBothLayers() {
        var selector = createSelector((Box state) -> state, Box::new).weak().maxSize(1);
        var first = new WeakReference<>(selector.apply(new Box(1)));
        selector.apply(owner);
        Garbage.assertCollected(first);
        assertThat(selector.recomputations()).isEqualTo(2);
    }
}
