package dev.weir.selectors;

import static dev.weir.selectors.Fixtures.START;
import static dev.weir.selectors.Selectors.comparedBy;
import static dev.weir.selectors.Selectors.createCachedSelector;
import static dev.weir.selectors.Selectors.createSelector;
import static dev.weir.selectors.Selectors.createSelectorFamily;
import static dev.weir.selectors.Selectors.createStructuredCachedSelector;
import static dev.weir.selectors.Selectors.ignoringParameter;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.benmanes.caffeine.cache.Caffeine;
import dev.weir.selectors.Fixtures.App;
import dev.weir.selectors.Fixtures.Box;
import dev.weir.testing.Garbage;
import dev.weir.testing.Threads;
import io.vavr.Tuple;
import io.vavr.control.Option;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Mono;

class CachedSelectorTest {
    private final List<Object> computed = new ArrayList<>();

    private final CachedSelector<App, Object, Box> tagged =
            createCachedSelector((App app, Object tag) -> app.page(), (app, tag) -> tag, (page, tag) -> {
                computed.add(tag);
                return new Box(page + ":" + tag);
            });

    record Ask(String user, String project) {}

    record Line(int page, String word) {}

    private void call(CachedSelector<App, Object, Box> selector, Object... keys) {
        Stream.of(keys).forEach(key -> selector.apply(START, key));
    }

    @Test
    void keysDoNotDisplaceEachOtherAndMatchByEquals() {
        call(tagged, "a", new Ask("u", "p"), 1, "1", 1L, "a", new Ask("u", "p"), "constructor", "");
        tagged.apply(START.withQuery("x"), new Ask("u", "p"));
        assertThat(computed).containsExactly("a", new Ask("u", "p"), 1, "1", 1L, "constructor", "");
        assertThat(tagged.apply(START.withPage(2), "a")).isEqualTo(new Box("2:a"));
    }

    @Test
    void everyArityAndTheStructuredFormGetTheParameter() {
        IntFunction<BiFunction<String, String, String>> in = i -> (state, word) -> word + i;
        var a = in.apply(1);
        var b = in.apply(2);
        var c = in.apply(3);
        var d = in.apply(4);
        assertThat(createCachedSelector(a, b, c, (u, v, w) -> u + v + w).apply("", "-"))
                .isEqualTo("-1-2-3");
        assertThat(createCachedSelector(a, b, c, d, (u, v, w, x) -> u + v + w + x)
                        .apply("", ""))
                .isEqualTo("1234");
        assertThat(createCachedSelector(a, b, c, d, b, (u, v, w, x, y) -> u + v + w + x + y)
                        .apply("", ""))
                .isEqualTo("12342");
        assertThat(createCachedSelector(a, b, c, d, b, a, (u, v, w, x, y, z) -> u + v + w + x + y + z)
                        .apply("", ""))
                .isEqualTo("123421");
        var line =
                createStructuredCachedSelector(Line.class, (App app, String word) -> app.page(), (app, word) -> word);
        assertThat(line.apply(START, "w")).isEqualTo(new Line(0, "w")).isSameAs(line.apply(START.withQuery("x"), "w"));
    }

    @Test
    void aKeyOnlyRoutes() {
        var colliding = tagged.keySelector((app, tag) -> "one for all");
        assertThat(colliding.apply(START, "a")).isEqualTo(new Box("0:a"));
        assertThat(colliding.apply(START, "b")).isEqualTo(new Box("0:b"));
        assertThat(colliding.bind("a").apply(START)).isEqualTo(new Box("0:a"));
        assertThat(colliding.bind("b").observe(Mono.just(START)).blockFirst()).isEqualTo(new Box("0:b"));
        assertThat(colliding.cacheSize()).isOne();

        var equalInputs = createCachedSelector((App app, String key) -> app.page(), Box::new);
        assertThat(equalInputs.apply(START, "a")).isNotSameAs(equalInputs.apply(START, "b"));
    }

    @Test
    void lruRenewsOnAHitAndFifoDoesNot() {
        var lru = tagged.cache(CachePolicy.lru(2));
        var fifo = tagged.cache(CachePolicy.fifo(2));
        call(lru, "a", "b", "a", "c");
        call(fifo, "a", "b", "a", "c");
        assertThat(Stream.of("a", "b", "c")
                        .filter(key -> lru.matchingSelector(START, key).isDefined()))
                .containsExactly("a", "c");
        assertThat(Stream.of("a", "b", "c")
                        .filter(key -> fifo.matchingSelector(START, key).isDefined()))
                .containsExactly("b", "c");
        assertThatIllegalArgumentException().isThrownBy(() -> CachePolicy.lru(0));
        assertThatIllegalArgumentException().isThrownBy(() -> CachePolicy.fifo(-1));
    }

    @Test
    void theDefaultKeepsTenThousandKeysWithOneResultEach() {
        var first = new WeakReference<>(tagged.apply(START, 0));
        IntStream.range(0, 100_000).forEach(offset -> tagged.apply(START, offset));
        assertThat(tagged.cacheSize()).isEqualTo(10_000);
        Garbage.assertCollected(first);

        var displaced = new WeakReference<>(tagged.apply(START, "key"));
        tagged.apply(START.withPage(1), "key");
        Garbage.assertCollected(displaced);

        var unbounded = tagged.cache(CachePolicy.unbounded());
        IntStream.range(0, 20_000).forEach(offset -> unbounded.apply(START, offset));
        assertThat(unbounded.cacheSize()).isEqualTo(20_000);
    }

    @Test
    void theBoundHoldsAfterThreadsRace() {
        var selector =
                createCachedSelector((App app, Integer key) -> key, Box::new).cache(CachePolicy.lru(50));
        Threads.race(
                8,
                thread -> new Random(thread).ints(20_000, 0, 200).forEach(key -> {
                    selector.apply(START, key);
                    if (key < 10) {
                        selector.removeMatchingSelector(START, key * 7);
                    }
                }));
        IntStream.range(1_000, 1_050).forEach(key -> selector.apply(START, key));
        assertThat(selector.cacheSize()).isEqualTo(50);
    }

    @Test
    void anEvictedKeysStateCanBeCollected() {
        var small =
                createCachedSelector((App app, Integer key) -> app, Box::new).cache(CachePolicy.lru(2));
        List<WeakReference<App>> states = Stream.of(1, 2, 3)
                .map(key -> new WeakReference<>(
                        (App) small.apply(START.withPage(key), key).content()))
                .toList();
        Garbage.assertCollected(states.get(0));
        Garbage.assertRetained(states.get(1));
        assertThat(small.matchingSelector(START, 1).isEmpty()).isTrue();
    }

    @Test
    void aRefusedOrNullKeyThrowsBeforeComputing() {
        var strings = tagged.named("tagged")
                .cache(CachePolicy.lru(5).validKeys(String.class::isInstance).validKeys(key -> true));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> strings.apply(START, true))
                .withMessageContainingAll("'tagged'", "key true", "keySelector");
        assertThatNullPointerException()
                .isThrownBy(() -> strings.apply(START, null))
                .withMessageContaining("the key is null");
        assertThatNullPointerException().isThrownBy(() -> strings.bind(null));
        assertThat(strings.matchingSelector(START, true).isEmpty()).isTrue();
        assertThat(computed).isEmpty();
        assertThat(tagged.keySelector((app, tag) -> Option.of(tag)).apply(START, null))
                .isEqualTo(new Box("0:null"));
    }

    @Test
    void lookingForAMatchRenewsButNeverCreates() {
        var lru = tagged.cache(CachePolicy.lru(2));
        call(lru, "a", "b");
        assertThat(lru.matchingSelector(START, "absent").isEmpty()).isTrue();
        assertThat(lru.matchingSelector(START, "a").get().apply(START)).isEqualTo(new Box("0:a"));
        call(lru, "c", "a");
        assertThat(computed).containsExactly("a", "b", "c");
    }

    @Test
    void removingAndClearingKeepTheTotal() {
        call(tagged, "a", "b");
        tagged.removeMatchingSelector(START, "a");
        tagged.removeMatchingSelector(START, "absent");
        call(tagged, "a", "b");
        tagged.clearCache();
        assertThat(tagged.cacheSize()).isZero();
        assertThat(tagged.recomputations()).isEqualTo(3);
    }

    @Test
    void theTotalAndThePerKeyCountsAreSeparate() {
        call(tagged, "a", "b");
        tagged.apply(START.withPage(1), "a");
        assertThat(tagged.recomputations()).isEqualTo(3);
        tagged.resetRecomputations();
        assertThat(tagged.recomputations()).isZero();
        assertThat(tagged.matchingSelector(START, "a").get().recomputations()).isEqualTo(2);
        assertThat(tagged.bind("b").recomputations()).isOne();
        assertThat(tagged.bind("never used").recomputations()).isZero();
        assertThat(tagged.cacheSize()).isEqualTo(2);
    }

    @Test
    void itExposesItsParts() {
        assertThat(tagged.applyResultFunction(9, "z")).isEqualTo(new Box("9:z"));
        assertThat(tagged.recomputations()).isZero();
        assertThat(tagged.dependencies()).hasSize(2);
        assertThat(tagged.keySelector((app, tag) -> app.page() + "/" + tag).keyOf(START, "k"))
                .isEqualTo("0/k");
        assertThat(tagged.name()).contains("CachedSelectorTest");
    }

    @Test
    void aCallThatThrowsStillTakesAPlace() {
        var inverse = createCachedSelector((App app, Integer key) -> key, key -> 1 / key)
                .cache(CachePolicy.lru(1));
        inverse.apply(START, 1);
        assertThatThrownBy(() -> inverse.apply(START, 0)).isInstanceOf(ArithmeticException.class);
        assertThat(inverse.matchingSelector(START, 1).isEmpty()).isTrue();
    }

    @Test
    void onePolicyGivesEachSelectorItsOwnCache() {
        CachePolicy policy = CachePolicy.custom(() -> Caffeine.newBuilder()
                .maximumSize(100)
                .executor(Runnable::run)
                .build()
                .asMap());
        var one = tagged.cache(policy);
        var other = createCachedSelector((App app, Object key) -> key, Box::new).cache(policy);
        assertThat(one.apply(START, "k")).isNotEqualTo(other.apply(START, "k"));
        IntStream.range(0, 1_000).forEach(key -> one.apply(START, key));
        assertThat(one.cacheSize()).isEqualTo(100);
    }

    @Test
    void aFactoryThatSharesOneMapIsCaught() {
        ConcurrentMap<Object, Object> shared = new ConcurrentHashMap<>();
        call(tagged.cache(CachePolicy.custom(() -> shared)), "k");
        assertThatIllegalStateException()
                .isThrownBy(() -> call(tagged.cache(CachePolicy.custom(() -> shared)), "k"))
                .withMessageContaining("new, empty map");
    }

    @Test
    void composedKeysNeverRunTogether() {
        var byUser =
                createCachedSelector((App app, Ask ask) -> ask.user(), Box::new).keySelector((app, ask) -> ask.user());
        var byProject = createCachedSelector((App app, Ask ask) -> ask.project(), Box::new)
                .keySelector((app, ask) -> ask.project());
        var both = createCachedSelector(byUser, byProject, ignoringParameter(App::page), Tuple::of)
                .composeKeys();
        Object first = both.apply(START, new Ask("a:b", "c"));
        both.apply(START, new Ask("a", "b:c"));
        assertThat(both.apply(START, new Ask("a:b", "c"))).isSameAs(first);
        assertThat(both.cacheSize()).isEqualTo(2);
        assertThat(both.keyOf(START, new Ask("u", "p"))).isEqualTo(List.of("u", "p"));
        assertThatIllegalStateException().isThrownBy(tagged::composeKeys).withMessageContaining("no input");
    }

    @Test
    void optionsReachEachKeysSelector() {
        var roomy = tagged.with(SelectorOptions.defaults().maxSize(2));
        Stream.of(1, 2, 1).forEach(page -> roomy.apply(START.withPage(page), "a"));
        assertThat(roomy.recomputations()).isEqualTo(2);

        var byValue = createCachedSelector(
                comparedBy((App app, String word) -> new Line(0, word), Equality.byEquals()), Box::new);
        assertThat(byValue.apply(START, "w")).isSameAs(byValue.apply(START.withPage(1), "w"));
    }

    @Test
    void andThenStaysCachedByKey() {
        var wrapped = tagged.andThen(Box::new);
        Box first = wrapped.apply(START, "a");
        wrapped.apply(START, "b");
        assertThat(wrapped.apply(START.withQuery("x"), "a")).isSameAs(first);
    }

    @Test
    void aBindingSharesItsKeysCache() {
        Selector<App, Box> bound = tagged.bind("a");
        Box first = bound.apply(START);
        assertThat(tagged.apply(START, "a"))
                .isSameAs(first)
                .isSameAs(bound.lastResult().get());
        bound.clearCache();
        assertThat(bound.apply(START)).isNotSameAs(first);
        assertThat(bound.named("a").apply(START)).isEqualTo(first);
    }

    @Test
    void aFamilyBuildsEachKeysSelectorOnceAndCountsThemAll() {
        List<Selector<App, Box>> made = new ArrayList<>();
        var family = createSelectorFamily((Integer step) -> {
            made.add(createSelector(App::page, page -> new Box(page + step)));
            return made.get(made.size() - 1);
        });
        assertThat(Stream.of(1, 2, 1).map(step -> family.apply(START, step).content()))
                .containsExactly(1, 2, 1);
        assertThat(made).hasSize(2).allMatch(member -> member.recomputations() == 1);
        assertThat(family.recomputations()).isEqualTo(2);

        var ofBindings = createSelectorFamily(tagged::bind);
        assertThat(ofBindings.apply(START, "a")).isSameAs(tagged.apply(START, "a"));
    }

    @Test
    void aFamilyExplainsWhatItCannotDo() {
        CachedSelector<App, String, Box> family = createSelectorFamily(key -> null);
        assertThatThrownBy(() -> family.keySelector((app, key) -> key))
                .isInstanceOf(UnsupportedOperationException.class)
                .hasMessageContaining("parameter is its key");
        assertThatThrownBy(() -> family.apply(START, "k")).hasMessageContaining("the factory's selector is null");
    }
}
