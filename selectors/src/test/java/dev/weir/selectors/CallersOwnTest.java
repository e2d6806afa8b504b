package dev.weir.selectors;

import static dev.weir.selectors.Memoize.weakMemoize;
import static dev.weir.selectors.Memoize.weakMemoizeMono;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.testing.Garbage;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Mono;

/** One caller never gets what belongs to another: the tenant, the request, or the arguments. */
class CallersOwnTest {
    private static final ThreadLocal<Object> CURRENT = new ThreadLocal<>();

    private final CacheScope scope = CacheScope.create("own", ScopeModel.of(CURRENT));
    private final WeakOptions<Object> scoped = WeakOptions.defaults().scope(scope);
    private final Object owner = new Object();

    private record Login(String page, String token) {}

    private <T> T during(Object request, Supplier<T> body) {
        CURRENT.set(request);
        try {
            return body.get();
        } finally {
            CURRENT.remove();
        }
    }

    @Test
    void eachObjectThatAModelReturnsHasItsOwnIsolation() {
        var memoized = weakMemoize((Object argument) -> new Object(), scoped);
        Login first = new Login("same", "same");
        List<Object> requests = List.of(first, new Login("same", "same"), "request 3", 4L);

        List<Object> results = requests.stream()
                .map(request -> during(request, () -> memoized.apply(owner)))
                .toList();

        assertThat(results).doesNotHaveDuplicates().doesNotContain(memoized.apply(owner));
        assertThat(during(Optional.of(first), () -> memoized.apply(owner))).isSameAs(results.get(0));
        assertThat(during("request " + results.subList(0, 3).size(), () -> memoized.apply(owner)))
                .isSameAs(results.get(2));
        assertThat(during(first, () -> scope.isolate(owner, () -> memoized.apply(owner))))
                .isNotIn(results);
    }

    @Test
    void suchAnIsolationGoesWithItsObject() {
        var memoized = weakMemoize((Object argument) -> new Object(), scoped);

        Garbage.assertCollected(new WeakReference<>(during(new Object(), () -> memoized.apply(owner))));
        assertThat(memoized.resultsCount()).isEqualTo(1);
    }

    @Test
    void aMonoIsKeyedWhereItIsCalledAndNotWhereItIsSubscribedTo() {
        AtomicInteger runs = new AtomicInteger();
        Function<Object, Mono<Integer>> load = argument -> Mono.fromSupplier(runs::incrementAndGet);
        for (WeakOptions<Object> options : List.of(
                scoped,
                WeakOptions.defaults().resolver(CURRENT::get),
                WeakOptions.defaults().keyArgument(0, any -> CURRENT.get()).allowValueOnlyCalls(true))) {
            runs.set(0);
            var memoized = weakMemoizeMono(load, options);

            List<Mono<Integer>> calls = Stream.of("north", "south", "north")
                    .map(tenant -> during(tenant, () -> memoized.apply(owner)))
                    .toList();

            assertThat(calls.stream().map(Mono::block)).containsExactly(1, 2, 1);
        }
    }

    @Test
    void afterAFailureOrACancellationAMonoRunsWithItsNewCallersArguments() {
        var memoized = weakMemoizeMono(
                (Login login) -> switch (login.token()) {
                    case "bad" -> Mono.<String>error(new IllegalStateException("refused"));
                    case "slow" -> Mono.<String>never();
                    default -> Mono.just(login.token());
                },
                WeakOptions.defaults().keyArgument(0, Login::page).allowValueOnlyCalls(true));

        assertThat(memoized.apply(new Login("home", "bad"))
                        .onErrorReturn("refused")
                        .block())
                .isEqualTo("refused");
        memoized.apply(new Login("home", "slow")).subscribe().dispose();

        assertThat(memoized.apply(new Login("home", "good")).toFuture()).isCompletedWithValue("good");
        assertThat(memoized.apply(new Login("home", "later")).block()).isEqualTo("good");
    }
}
