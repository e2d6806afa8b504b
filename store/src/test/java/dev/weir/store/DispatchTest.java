package dev.weir.store;

import static dev.weir.store.Fixtures.counter;
import static dev.weir.store.Fixtures.counterBuilder;
import static dev.weir.store.Fixtures.record;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.store.Fixtures.Box;
import dev.weir.testing.Threads;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import reactor.test.StepVerifier;

class DispatchTest {

    @Test
    void theReducerRunsOnceOnTheCallersThreadAndStateIncludesIt() {
        List<Thread> threads = new ArrayList<>();
        Store<Integer, Integer> store = Store.create(0, (state, step) -> {
            threads.add(Thread.currentThread());
            return state + step;
        });
        store.dispatch(5);
        assertThat(store.state()).isEqualTo(5);
        assertThat(threads).containsExactly(Thread.currentThread());
    }

    @Test
    void readingAndSubscribingDoNotWaitForARunningReducer() {
        CountDownLatch entered = new CountDownLatch(1);
        CountDownLatch release = new CountDownLatch(1);
        Store<Integer, Integer> store = Store.create(0, (state, step) -> {
            entered.countDown();
            Threads.await(release);
            return state + step;
        });
        var dispatcher = Threads.start(() -> store.dispatch(1));
        Threads.await(entered);

        assertThat(store.state()).isZero();
        assertThat(store.states().blockFirst()).isZero();
        List<Integer> seen = record(store.states());

        release.countDown();
        dispatcher.join();
        assertThat(seen).containsExactly(0, 1);
    }

    @Test
    void aThrowingReducerChangesNothingAndTheStoreGoesOn() {
        List<Throwable> reported = new ArrayList<>();
        var store = Store.builder(100, (Integer state, Integer divisor) -> state / divisor)
                .onError(reported::add)
                .build();
        List<Integer> seen = record(store.states());
        store.dispatch(2);
        assertThatThrownBy(() -> store.dispatch(0)).isInstanceOf(ArithmeticException.class);
        store.dispatch(5);
        assertThat(seen).containsExactly(100, 50, 10);
        assertThat(reported).isEmpty();
    }

    @Test
    void aNullFromTheReducerNamesTheActionButNotTheState() {
        Store<String, Box> store = Store.create("secret", (state, action) -> null);
        assertThatThrownBy(() -> store.dispatch(new Box(1)))
                .hasMessageContainingAll("reducer returned null", "Box", "Return the same state")
                .hasMessageNotContaining("secret");
        assertThat(store.state()).isEqualTo("secret");
    }

    @Test
    void aReducerMayNotUseItsStoreBeyondReading() {
        List<Consumer<Store<Integer, Integer>>> misuses = List.of(
                store -> store.dispatch(1),
                store -> store.dispatchAll(List.of(1)),
                store -> store.replaceReducer(Integer::max),
                store -> store.states().blockFirst(),
                store -> store.transitions().blockFirst(),
                Store::close);
        for (var misuse : misuses) {
            List<Integer> passed = new ArrayList<>();
            var store = counterBuilder()
                    .middleware((action, self, next) -> {
                        passed.add(action);
                        next.accept(action);
                    })
                    .build();
            store.replaceReducer((state, step) -> {
                if (step < 0) {
                    misuse.accept(store);
                }
                return store.state() + step;
            });
            assertThatIllegalStateException()
                    .isThrownBy(() -> store.dispatch(-1))
                    .withMessageContaining("inside a reducer");
            store.dispatch(7);
            assertThat(store.state()).isEqualTo(7);
            assertThat(passed).containsExactly(-1, 7);
        }
    }

    @Test
    void aBatchEmitsOnceAndYieldsEveryTransition() {
        var store = counter();
        List<Integer> seen = record(store.states());
        List<Integer> afters = record(store.transitions().map(Transition::after));
        store.dispatchAll(List.of(1, 2, 3));
        store.dispatchAll(List.of());
        store.dispatchAll(List.of(4, -4));
        assertThat(seen).containsExactly(0, 6);
        assertThat(afters).containsExactly(1, 3, 6, 10, 6);
    }

    @Test
    void aBatchIsAllOrNothing() {
        Store<Integer, Integer> store = Store.create(100, (state, divisor) -> state / divisor);
        var transitions = record(store.transitions());
        assertThatThrownBy(() -> store.dispatchAll(List.of(2, 0, 5))).isInstanceOf(ArithmeticException.class);
        assertThatThrownBy(() -> store.dispatchAll(Arrays.asList(2, null))).hasMessageContaining("an action is null");
        assertThat(store.state()).isEqualTo(100);
        assertThat(transitions).isEmpty();
    }

    @Test
    void replacingTheReducerKeepsStateAndSubscribers() {
        var store = counter();
        StepVerifier.create(store.states())
                .expectNext(0)
                .then(() -> store.dispatch(3))
                .expectNext(3)
                .then(() -> store.replaceReducer((state, factor) -> state * factor))
                .then(() -> store.dispatch(4))
                .expectNext(12)
                .then(store::close)
                .verifyComplete();
    }

    @Test
    void nullsAreRefusedByName() {
        var store = counter();
        assertThatNullPointerException()
                .isThrownBy(() -> Store.<Integer, Integer>create(null, Integer::sum))
                .withMessageContaining("the initial state is null");
        assertThatNullPointerException().isThrownBy(() -> Store.create(0, null)).withMessageContaining("the reducer");
        assertThatNullPointerException().isThrownBy(() -> store.dispatch(null)).withMessageContaining("the action");
        assertThatNullPointerException().isThrownBy(() -> store.select(null)).withMessageContaining("the selector");
        assertThatNullPointerException()
                .isThrownBy(() -> store.select(Function.identity(), null))
                .withMessageContaining("the scheduler");
    }

    @Test
    void badOptionsAreRefusedWhenGiven() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> counterBuilder().maxBacklog(0))
                .withMessage("maxBacklog: 0 is too small. Pass 1 or more.");
        assertThatIllegalArgumentException().isThrownBy(() -> counterBuilder().transitionBuffer(-1));
        assertThatIllegalArgumentException().isThrownBy(() -> counterBuilder().backlogTimeout(Duration.ZERO));
    }

    @Test
    void aBuilderCanBeSharedAndBuiltTwice() {
        var plain = counterBuilder();
        var swallowing = plain.middleware((action, store, next) -> {}).build();
        var first = plain.build();
        swallowing.dispatch(1);
        first.dispatch(1);
        assertThat(List.of(swallowing.state(), first.state(), plain.build().state()))
                .containsExactly(0, 1, 0);
    }
}
