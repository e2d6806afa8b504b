package dev.weir.selectors;

import static dev.weir.selectors.Memoize.lruMemoize;
import static dev.weir.selectors.Memoize.weakMemoize;
import static dev.weir.selectors.Memoize.weakMemoizeMono;
import static dev.weir.selectors.Selectors.createSelector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Mono;

/** The forms that users of reselect and kashe write first, and the differences that the manual tells them of. */
class ShortFormsTest {
    private final CacheScope scope = CacheScope.unnamed();

    private record Shop(List<Integer> prices) {}

    private static String name() {
        return "nobody";
    }

    private static String name(Shop shop) {
        return "shop of " + shop.prices().size();
    }

    @Test
    void lruMemoizeTakesAnEquality() {
        var one = lruMemoize((String word) -> new StringBuilder(word), String::equalsIgnoreCase);
        var two = lruMemoize((Shop shop, Integer tax) -> new Object(), Equality.byEquals());
        var three = lruMemoize((Shop a, Shop b, Shop c) -> new Object(), (stored, incoming) -> true);
        var four = lruMemoize((Shop a, Shop b, Shop c, Shop d) -> new Object(), Objects::equals);
        Shop shop = new Shop(List.of(1));
        Shop copy = new Shop(List.of(1));

        assertThat(one.apply("tea")).isSameAs(one.apply("TEA")).isNotSameAs(one.apply("milk"));
        assertThat(two.apply(shop, 1)).isSameAs(two.apply(copy, 1)).isNotSameAs(two.apply(copy, 2));
        assertThat(three.apply(shop, shop, shop)).isSameAs(three.apply(null, null, null));
        assertThat(four.apply(shop, shop, shop, shop)).isSameAs(four.apply(copy, copy, copy, copy));
    }

    @Test
    void aFunctionOfNoArgumentHasOneResultInEachIsolation() {
        var made = weakMemoize(() -> new Object());
        var loaded = weakMemoizeMono(() -> Mono.fromSupplier(Object::new));
        List<Object> seen = new ArrayList<>();
        Object request = new Object();

        scope.isolate(() -> {
            seen.add(made.get());
            assertThat(made.get()).isSameAs(seen.get(0));
            assertThat(loaded.get().block()).isSameAs(loaded.get().block());
        });
        scope.isolate(request, () -> seen.addAll(List.of(made.get())));
        scope.isolate(
                request,
                () -> seen.forEach(earlier -> assertThat(earlier == made.get()).isEqualTo(earlier == seen.get(1))));

        assertThat(seen).hasSize(2).doesNotHaveDuplicates();
        assertThatIllegalArgumentException().isThrownBy(made::get).withMessageContaining("isolate");
    }

    @Test
    void aFunctionOfNoArgumentFollowsItsResolverAndCanBeCleared() {
        AtomicReference<String> tenant = new AtomicReference<>("north");
        var sliced = weakMemoize(
                () -> new StringBuilder(tenant.get()), WeakOptions.defaults().resolver(tenant::get));
        var single = weakMemoize(() -> new Object(), WeakOptions.defaults().allowValueOnlyCalls(true));
        StringBuilder north = sliced.get();
        Object first = single.get();

        tenant.set("south");
        assertThat(sliced.get()).hasToString("south");
        tenant.set("north");
        assertThat((Object) sliced.get()).isSameAs(north);
        assertThat(single.get()).isSameAs(first);
        single.clearCache();
        assertThat(single.get()).isNotSameAs(first);
    }

    @Test
    void aReferenceThatFitsBothWaysMeansWhatItAlwaysDid() {
        Function<Shop, String> named = weakMemoize(ShortFormsTest::name);
        String isolated = scope.isolate(ShortFormsTest::name);

        assertThat(List.of(named.apply(new Shop(List.of())), isolated)).containsExactly("shop of 0", "nobody");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void theInnerCacheAloneDoesNotChangeTheLastResult(int size) {
        Selector<Shop, Integer> count = createSelector(Shop::prices, List::size).maxSize(size);
        List<Integer> three = List.of(1, 2, 3);

        count.applyMemoizedResultFunction(three);
        assertThat(count.lastResult()).isEmpty();
        count.apply(new Shop(List.of(1)));
        count.applyMemoizedResultFunction(List.of(1, 2));
        count.applyMemoizedResultFunction(three);
        assertThat(count.lastResult()).contains(1);
        count.apply(new Shop(three));
        assertThat(count.lastResult()).contains(3);
    }

    @Test
    void nanMatchesItselfAndTheTwoZerosDiffer() {
        var memoized = lruMemoize((Double number) -> new Object());

        assertThat(memoized.apply(Double.NaN)).isSameAs(memoized.apply(Double.NaN));
        assertThat(memoized.apply(0.0)).isNotSameAs(memoized.apply(-0.0));
    }

    @Test
    void anIsolationNestedInItselfHits() {
        var made = weakMemoize(() -> new Object());
        Object pointer = new Object();

        assertThat(scope.isolate(pointer, () -> made.get() == scope.isolate(pointer, made)))
                .isTrue();
    }

    @Test
    void aDirectCallOfAWeakSelectorIgnoresTheEqualityCheck() {
        Selector<Shop, Object> weak =
                createSelector(Shop::prices, prices -> new Object()).weak().equalityCheck(Equality.byEquals());

        assertThat(weak.apply(new Shop(List.of(1)))).isNotSameAs(weak.apply(new Shop(List.of(1))));
    }
}
