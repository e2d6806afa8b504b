package dev.weir.selectors;

import static dev.weir.selectors.Fixtures.START;
import static dev.weir.selectors.Selectors.createCachedSelector;
import static dev.weir.selectors.Selectors.createSelector;
import static dev.weir.selectors.Selectors.createSelectorFamily;
import static dev.weir.selectors.Selectors.selectEntities;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.selectors.Diagnostics.Check;
import dev.weir.selectors.Diagnostics.Frequency;
import dev.weir.selectors.Diagnostics.Stats;
import dev.weir.selectors.Diagnostics.Warning;
import dev.weir.selectors.Fixtures.App;
import dev.weir.selectors.Fixtures.Box;
import dev.weir.testing.ChildJvm;
import dev.weir.testing.Garbage;
import io.vavr.collection.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Mono;

class DiagnosticsTest {
    private final List<Warning> warnings = new ArrayList<>();
    private final Diagnostics on = Diagnostics.on().onWarning(warnings::add);
    private final AtomicInteger reads = new AtomicInteger();
    private final Selector<App, Box> unstable =
            createSelector((App app) -> new Box(reads.incrementAndGet() * 0), Box::new);

    private static void callThrice(Function<App, ?> selector) {
        Stream.of(1, 2, 3).map(START::withPage).forEach(selector::apply);
    }

    @Test
    void theyAreOffByDefaultAndThenRunNothingExtra() {
        callThrice(unstable);
        assertThat(reads).hasValue(3);
        assertThat(unstable.stats().isEmpty()).isTrue();
    }

    @Test
    void anUnstableInputIsNamedWithItsPlaceAndRemedy() {
        var checked = unstable.named("boxes").diagnostics(on);
        callThrice(checked);
        assertThat(warnings).singleElement().satisfies(warning -> {
            assertThat(warning.check()).isEqualTo(Check.UNSTABLE_INPUT);
            assertThat(warning.createdAt().getMethodName()).isEqualTo("anUnstableInputIsNamedWithItsPlaceAndRemedy");
            assertThat(warning.message()).contains("'boxes'", "DiagnosticsTest.java:", "input 1", "comparedBy");
        });
        assertThat(checked.recomputations()).isEqualTo(3);
    }

    @Test
    void eachCheckRunsOnceAlwaysOrNever() {
        callThrice(unstable.diagnostics(on.check(Check.UNSTABLE_INPUT, Frequency.NEVER)));
        assertThat(warnings).isEmpty();
        callThrice(unstable.diagnostics(on.check(Check.UNSTABLE_INPUT, Frequency.ALWAYS)));
        assertThat(warnings).hasSize(3);
    }

    @Test
    void theStabilityCheckHonoursACustomEquality() {
        callThrice(unstable.equalityCheck(Equality.byEquals()).diagnostics(on));
        assertThat(warnings).isEmpty();
    }

    @Test
    void checksAlsoRunInStreamsAndOnceForAllKeys() {
        unstable.diagnostics(on).observe(Mono.just(START)).blockLast();
        var keyed = createCachedSelector((App app, Integer key) -> new Box(key), Box::new)
                .diagnostics(on);
        var family = createSelectorFamily((Integer key) -> unstable).diagnostics(on);
        IntStream.range(0, 5).forEach(key -> assertThat(keyed.apply(START, key)).isNotSameAs(family.apply(START, key)));
        assertThat(warnings).map(Warning::check).hasSize(3).containsOnly(Check.UNSTABLE_INPUT);
    }

    @Test
    void aResultFunctionThatReturnsItsInputIsSuspectedButAbsIsNot() {
        callThrice(createSelector(App::page, Math::abs).diagnostics(on));
        assertThat(warnings).isEmpty();
        callThrice(createSelector(App::todos, todos -> todos).diagnostics(on));
        assertThat(warnings).map(Warning::check).containsExactly(Check.IDENTITY_RESULT);
    }

    @Test
    void theRootAsAnInputIsReported() {
        callThrice(
                createSelector(App::page, (App app) -> app, (page, app) -> page).diagnostics(on));
        assertThat(warnings).map(Warning::check).containsExactly(Check.ROOT_AS_INPUT);
        assertThat(warnings.get(0).message()).contains("input 2 is the whole state");
    }

    @Test
    void aKeyedCacheThatThrashesIsReportedAndOneThatMostlyHitsIsNot() {
        var keyed =
                createCachedSelector((App app, Integer key) -> key, Box::new).cache(CachePolicy.lru(10));
        var healthy = keyed.diagnostics(on);
        IntStream.range(0, 5_000).forEach(call -> healthy.apply(START, call / 10));
        assertThat(warnings).isEmpty();
        var thrashing = keyed.diagnostics(on);
        IntStream.range(0, 5_000).forEach(call -> thrashing.apply(START, call % 11));
        assertThat(warnings).map(Warning::check).containsExactly(Check.CACHE_THRASHING);
        assertThat(warnings.get(0).message()).contains("10 keys", "CachePolicy.lru");
    }

    @Test
    void aWeakSelectorPastItsLimitIsReportedOnce() {
        var weak = createSelector(App::page, page -> page + 1).weak().diagnostics(on);
        IntStream.range(0, 1_100).mapToObj(START::withPage).forEach(weak::apply);
        assertThat(warnings).map(Warning::check).containsExactly(Check.CACHE_THRASHING);
    }

    @Test
    void aResultCheckSeesOnlyRealResults() {
        Diagnostics always =
                Stream.of(Check.values()).reduce(on, (all, check) -> all.check(check, Frequency.ALWAYS), (a, b) -> b);
        for (var options :
                List.of(SelectorOptions.defaults(), SelectorOptions.defaults().weak())) {
            List<Object> given = new ArrayList<>();
            var selector = createSelector(App::page, Box::new)
                    .with(options)
                    .resultEqualityCheck((previous, next) -> !given.addAll(Arrays.asList(previous, next)))
                    .diagnostics(always);
            List<Box> held = Stream.of(1, 2).map(START::withPage).map(selector).toList();
            selector.clearCache();
            Garbage.collect();
            selector.apply(START);
            assertThat(given).isEqualTo(held);
        }
    }

    @Test
    void statisticsNameTheInputThatCausedTheLastRecomputation() {
        var subtotal = createSelector(App::todos, Vector::size).named("subtotal");
        var rate = createSelector(App::page, page -> page * 2).named("rate");
        var total =
                createSelector(subtotal, rate, App::query, (a, b, c) -> a * b).diagnostics(on);
        Stream.of(START, START, START.withPage(0), START.withPage(1)).forEach(total::apply);
        assertThat(total.stats().get())
                .isEqualTo(new Stats(2, 2, 1, List.of("rate")))
                .isEqualTo(total.stats().get());
        total.apply(START.withPage(1).withQuery("x"));
        total.clearCache();
        assertThat(total.stats().get()).isEqualTo(new Stats(2, 3, 2, List.of("input 3")));
    }

    @Test
    void lookingChangesNoCounterAndNoOrder() {
        var keyed = createCachedSelector((App app, String key) -> key, Box::new)
                .cache(CachePolicy.lru(2))
                .diagnostics(on);
        Stream.of("a", "a", "b").forEach(key -> keyed.apply(START, key));
        assertThat(keyed.bind("a").stats().get()).isEqualTo(new Stats(1, 1, 0, List.of()));
        keyed.apply(START, "c");
        assertThat(keyed.stats().get()).isEqualTo(new Stats(1, 3, 1, List.of()));
        assertThat(keyed.matchingSelector(START, "a").isEmpty()).isTrue();
    }

    static final class WithTheProperty {
        private WithTheProperty() {}

        public static void main(String[] arguments) {
            var selector = createSelector((App app) -> new Box(1), Box::new);
            selector.named("loud").apply(START);
            selector.named("quiet").diagnostics(Diagnostics.off()).apply(START);
            var rows = selectEntities((Box box) -> Entities.<Integer, Integer>empty());
            rows.filter(row -> true).count().apply(new Box(1));
            rows.byId(1).apply(new Box(1));
        }
    }

    @Test
    void aSystemPropertyTurnsThemOnUnlessASelectorSaysOtherwise() {
        String output = ChildJvm.run(List.of("-Dweir.diagnostics=true"), WithTheProperty.class)
                .output();
        assertThat(output).containsOnlyOnce("Selector '").contains("Selector 'loud'");
    }
}
