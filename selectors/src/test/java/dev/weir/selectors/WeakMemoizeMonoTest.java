package dev.weir.selectors;

import static dev.weir.selectors.Memoize.weakMemoizeMono;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.selectors.Fixtures.Box;
import dev.weir.testing.Garbage;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.test.StepVerifier;
import reactor.test.publisher.TestPublisher;

class WeakMemoizeMonoTest {
    private final Box argument = new Box("argument");
    private final List<TestPublisher<String>> fetches = new ArrayList<>();
    private final Memoized.Of1<Box, Mono<String>> load = weakMemoizeMono(this::fetch);

    private Mono<String> fetch(Box box) {
        TestPublisher<String> fetch = TestPublisher.create();
        fetches.add(fetch);
        return fetch.mono();
    }

    @Test
    void callersShareOneSubscriptionAndLaterOnesGetItsValue() {
        StepVerifier.create(Flux.merge(load.apply(argument), load.apply(argument)))
                .then(() -> fetches.get(0).emit("value"))
                .expectNext("value", "value")
                .verifyComplete();
        StepVerifier.create(load.apply(argument)).expectNext("value").verifyComplete();
        assertThat(fetches).hasSize(1);
        assertThat(load.resultsCount()).isOne();
    }

    @Test
    void aFailureReachesEveryCallerAndIsNotKept() {
        Mono<String> recovering = load.apply(argument).onErrorResume(failure -> Mono.just(failure.getMessage()));
        StepVerifier.create(Flux.merge(recovering, recovering))
                .then(() -> fetches.get(0).error(new IllegalStateException("down")))
                .expectNext("down", "down")
                .verifyComplete();
        StepVerifier.create(load.apply(argument))
                .then(() -> fetches.get(1).emit("up"))
                .expectNext("up")
                .verifyComplete();
    }

    @Test
    void aRetryStartsAnew() {
        StepVerifier.create(load.apply(argument).retry(1))
                .then(() -> fetches.get(0).error(new IllegalStateException("down")))
                .then(() -> fetches.get(1).emit("up"))
                .expectNext("up")
                .verifyComplete();
    }

    @Test
    void anEmptyCompletionIsKept() {
        StepVerifier.create(load.apply(argument))
                .then(() -> fetches.get(0).complete())
                .verifyComplete();
        StepVerifier.create(load.apply(argument)).verifyComplete();
        assertThat(fetches).hasSize(1);
    }

    @Test
    void theSubscriptionIsCancelledOnlyWhenItsLastCallerLeaves() {
        Disposable first = load.apply(argument).subscribe();
        Disposable second = load.apply(argument).subscribe();
        first.dispose();
        fetches.get(0).assertNotCancelled();
        second.dispose();
        fetches.get(0).assertCancelled();
        load.apply(argument).subscribe();
        assertThat(fetches).hasSize(2);
    }

    @Test
    void aSubscriptionUnderWayIsSharedEvenIfNoneIsRetained() {
        var unretained = weakMemoizeMono(this::fetch, WeakOptions.defaults().retain(0));
        unretained.apply(argument).subscribe();
        Garbage.collect();
        unretained.apply(argument).subscribe();
        assertThat(fetches).hasSize(1);
    }

    @Test
    void itFollowsTheSubscribersIsolation() {
        Flux<String> request = Flux.merge(load.apply(argument), load.apply(argument))
                .contextWrite(CacheScope.unnamed().isolation());
        request.subscribe();
        request.subscribe();
        assertThat(fetches).hasSize(2);
    }

    @Test
    void otherAritiesAndBadUseBehave() {
        assertThat(weakMemoizeMono((Box a, Integer b) -> Mono.just(b))
                        .apply(argument, 2)
                        .block())
                .isEqualTo(2);
        assertThat(weakMemoizeMono((Box a, Integer b, Integer c) -> Mono.just(c))
                        .apply(argument, 2, 3)
                        .block())
                .isEqualTo(3);
        assertThat(weakMemoizeMono((Box a, Integer b, Integer c, Integer d) -> Mono.just(d))
                        .apply(argument, 2, 3, 4)
                        .block())
                .isEqualTo(4);
        StepVerifier.create(weakMemoizeMono((Integer id) -> Mono.just(id)).apply(1))
                .verifyError(IllegalArgumentException.class);
        StepVerifier.create(weakMemoizeMono((Box box) -> (Mono<String>) null).apply(argument))
                .verifyError(NullPointerException.class);
    }
}
