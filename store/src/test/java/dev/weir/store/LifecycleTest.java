package dev.weir.store;

import static dev.weir.selectors.Selectors.createSelector;
import static dev.weir.store.Fixtures.counter;
import static dev.weir.store.Fixtures.record;
import static dev.weir.store.Fixtures.subscribe;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.selectors.Selector;
import dev.weir.store.Fixtures.Box;
import dev.weir.store.Fixtures.Stall;
import dev.weir.testing.ChildJvm;
import dev.weir.testing.Garbage;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import reactor.core.Disposable;
import reactor.core.Disposables;
import reactor.test.StepVerifier;
import reactor.test.subscriber.TestSubscriber;

class LifecycleTest {
    private final Store<Integer, Integer> store = counter();

    @Test
    void aClosedStoreRefusesActionsAndStillAnswers() {
        store.dispatch(3);
        store.close();
        store.close();
        assertThatIllegalStateException().isThrownBy(() -> store.dispatch(1)).withMessageContaining("closed");
        assertThatIllegalStateException().isThrownBy(() -> store.dispatchAll(List.of()));
        assertThat(store.state()).isEqualTo(3);
        StepVerifier.create(store.states()).expectNext(3).verifyComplete();
        StepVerifier.create(store.transitions()).verifyComplete();
    }

    @Test
    void closingFromACallbackDeliversWhatWasCommitted() {
        store.states().filter(value -> value == 1).subscribe(value -> {
            store.dispatch(1);
            store.close();
        });
        StepVerifier.create(store.states())
                .then(() -> store.dispatch(1))
                .expectNext(0, 1, 2)
                .verifyComplete();
    }

    @Test
    void closingBehindABacklogCompletesAfterIt() {
        var subscriber = subscribe(store.states(), 100);
        try (var stall = new Stall(store)) {
            store.dispatch(1);
            store.close();
            var late = subscribe(store.states(), 100);
            stall.release();
            assertThat(late.getReceivedOnNext()).containsExactly(2);
            assertThat(late.isTerminatedComplete()).isTrue();
        }
        assertThat(subscriber.getReceivedOnNext()).containsExactly(0, 1, 2);
        assertThat(subscriber.isTerminatedComplete()).isTrue();
    }

    @Test
    void aHeldValueComesBeforeTheCompletion() {
        StepVerifier.create(store.states(), 1)
                .expectNext(0)
                .then(() -> store.dispatch(1))
                .then(store::close)
                .thenRequest(1)
                .expectNext(1)
                .verifyComplete();
    }

    @Test
    void aCancelledSubscriptionLeavesNothingBehind() {
        List<Integer> other = record(store.states());
        AtomicInteger reads = new AtomicInteger();
        Function<Integer, Integer> input = value -> value + 0 * reads.incrementAndGet();
        Selector<Integer, Box> selector = createSelector(input, Box::new);
        TestSubscriber<Box> subscriber = subscribe(store.select(selector), 10);
        store.dispatch(1);
        List<WeakReference<?>> references =
                List.of(new WeakReference<>(input), new WeakReference<>(selector), new WeakReference<>(subscriber));
        subscriber.cancel();
        input = null;
        selector = null;
        subscriber = null;

        references.forEach(Garbage::assertCollected);
        store.dispatch(1);
        assertThat(reads).hasValue(2);
        assertThat(other).containsExactly(0, 1, 2);
    }

    @Test
    void aSubscriberCancelledDuringACommitHearsNoMore() {
        List<Integer> seen = new ArrayList<>();
        AtomicReference<Disposable> second = new AtomicReference<>();
        store.states().skip(1).subscribe(value -> second.get().dispose());
        second.set(store.states().subscribe(seen::add));
        store.dispatch(1);
        assertThat(seen).containsExactly(0);
    }

    @Test
    void aStoreKeepsNoOldState() {
        Store<Box, Integer> boxes = Store.create(new Box(0), Box::plus);
        var initial = new WeakReference<>(boxes.state());
        Disposable streams = Disposables.composite(
                boxes.states().subscribe(), boxes.transitions().subscribe());
        boxes.dispatch(1);
        var watched = new WeakReference<>(boxes.state());
        streams.dispose();
        boxes.dispatch(1);
        Garbage.assertCollected(initial);
        Garbage.assertCollected(watched);
        assertThat(boxes.state()).isEqualTo(new Box(2));
    }

    @Test
    void aClosedStoreRefusesAsAFullOneDoes() {
        Store<Integer, Integer> store = counter();
        store.close();

        assertThatThrownBy(() -> store.dispatch(1))
                .isInstanceOf(DispatchRefusedException.class)
                .hasMessageContaining("closed");
    }

    public static final class FailsInAShutdownHook {
        public static void main(String[] arguments) {
            Store<Integer, Integer> store = Store.<Integer, Integer>builder(0, Integer::sum)
                    .plugin(new Plugin<Integer, Integer>() {
                        @Override
                        public void close() {
                            // What the logging's own hook does, sooner or later.
                            java.util.logging.LogManager.getLogManager().reset();
                            throw new IllegalStateException("the last save failed");
                        }
                    })
                    .build();
            Runtime.getRuntime().addShutdownHook(new Thread(store::close));
        }
    }

    @Test
    void aFailureWhileTheJvmShutsDownIsNotLost() {
        assertThat(ChildJvm.run(List.of(), FailsInAShutdownHook.class).output()).contains("the last save failed");
    }
}
