package dev.weir.store;

import static dev.weir.selectors.Selectors.createSelector;
import static dev.weir.store.Fixtures.counter;
import static dev.weir.store.Fixtures.counterBuilder;
import static dev.weir.store.Fixtures.record;
import static dev.weir.store.Fixtures.subscribe;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import reactor.test.StepVerifier;

/** A good, a bad and a good action, with the failure in each place in turn. The bad one leads to 2. */
class FailureTest {
    private final RuntimeException boom = new IllegalStateException("boom");
    private final List<Throwable> reported = new ArrayList<>();
    private final Store<Integer, Integer> store =
            counterBuilder().onError(reported::add).build();

    private int failAtTwo(int value) {
        if (value == 2) {
            throw boom;
        }
        return value;
    }

    private static void assertHealthySubscribersMissNothing(Store<Integer, Integer> store) {
        List<Integer> healthy = record(store.states());
        IntStream.range(0, 3).forEach(i -> store.dispatch(1));
        assertThat(healthy).containsExactly(0, 1, 2, 3);
    }

    @Test
    void aSelectorEndsItsOwnStream() {
        var failing = subscribe(store.select(this::failAtTwo), 10);
        assertHealthySubscribersMissNothing(store);
        assertThat(failing.getReceivedOnNext()).containsExactly(0, 1);
        assertThat(failing.expectTerminalError()).isSameAs(boom);
        assertThat(reported).isEmpty();
    }

    @Test
    void aLambdaSubscriberFailsThroughReactorsOwnPath() {
        List<Throwable> own = new ArrayList<>();
        store.states().subscribe(this::failAtTwo, own::add);
        assertHealthySubscribersMissNothing(store);
        assertThat(own).containsExactly(boom);
        assertThat(reported).isEmpty();
    }

    @Test
    void aRawSubscriberIsReportedOnceAndDropped() {
        List<Integer> seen = new ArrayList<>();
        store.states().subscribe(Fixtures.<Integer>raw(value -> seen.add(failAtTwo(value))));
        assertHealthySubscribersMissNothing(store);
        assertThat(seen).containsExactly(0, 1);
        assertThat(reported).containsExactly(boom);
    }

    @Test
    void anErrorHandlerThatThrowsStopsNothing() {
        var fragile = counterBuilder()
                .onError(failure -> {
                    reported.add(failure);
                    throw new UnsupportedOperationException("the handler is broken on purpose");
                })
                .build();
        fragile.states().subscribe(Fixtures.<Integer>raw(this::failAtTwo));
        assertHealthySubscribersMissNothing(fragile);
        assertThat(reported).containsExactly(boom);
    }

    @Test
    void theDefaultErrorHandlerLogs() {
        var logger = java.util.logging.Logger.getLogger("dev.weir.store");
        logger.setFilter(entry -> !reported.add(entry.getThrown()));
        try {
            var plain = counter();
            plain.states().subscribe(Fixtures.<Integer>raw(this::failAtTwo));
            assertHealthySubscribersMissNothing(plain);
        } finally {
            logger.setFilter(null);
        }
        assertThat(reported).containsExactly(boom);
    }

    @Test
    void middlewareFailsItsDispatcher() {
        var guarded = counterBuilder()
                .middleware((action, self, next) -> next.accept(failAtTwo(action)))
                .onError(reported::add)
                .build();
        List<Integer> seen = record(guarded.states());
        guarded.dispatch(1);
        assertThatThrownBy(() -> guarded.dispatch(2)).isSameAs(boom);
        guarded.dispatch(3);
        assertThat(seen).containsExactly(0, 1, 4);
        assertThat(reported).isEmpty();
    }

    @Test
    void anErrorInASelectorIsContainedToo() {
        var failing = subscribe(
                store.select(value -> {
                    if (value == 2) {
                        throw new StackOverflowError();
                    }
                    return value;
                }),
                10);
        assertHealthySubscribersMissNothing(store);
        assertThat(failing.expectTerminalError()).isInstanceOf(StackOverflowError.class);
    }

    @Test
    void aSelectorThatFailsOnItsFirstStateFailsItsStream() {
        store.dispatch(2);
        StepVerifier.create(store.select(this::failAtTwo)).verifyErrorMessage("boom");
    }

    @Test
    void aNullSelectionNamesTheSelectorAndSuggestsOption() {
        var nickname = createSelector((Integer value) -> value, value -> value == 0 ? "zero" : null)
                .named("nickname");
        List<Boolean> absent = record(store.select(nickname.andThen(Objects::isNull)));
        StepVerifier.create(store.select(nickname))
                .expectNext("zero")
                .then(() -> store.dispatch(1))
                .verifyErrorSatisfies(error -> assertThat(error).hasMessageContainingAll("'nickname'", "Option"));
        StepVerifier.create(store.select(value -> null))
                .verifyErrorSatisfies(error -> assertThat(error).hasMessageContaining("FailureTest"));
        assertThat(absent).containsExactly(false, true);
    }

    @Test
    void streamsThatRetryGetAFreshAttempt() {
        AtomicBoolean armed = new AtomicBoolean(true);
        var flaky = createSelector(
                (Integer value) -> value, value -> value == 2 && armed.getAndSet(false) ? failAtTwo(2) : value);
        List<Integer> first = record(store.select(flaky).retry(1));
        List<Integer> second = record(store.select(flaky).retry(1));
        assertHealthySubscribersMissNothing(store);
        assertThat(first).containsExactly(0, 1, 2, 3).isEqualTo(second);
    }
}
