package dev.weir.store;

import static dev.weir.selectors.Selectors.createSelector;

import dev.weir.selectors.Selector;
import java.util.ArrayList;
import java.util.List;
import org.jetbrains.lincheck.Lincheck;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Operation;
import org.junit.jupiter.api.Test;

public class StoreLincheckTest {

    /** The order of the actions shows in the state. */
    public static class Operations {
        private final Store<Integer, Integer> store = Store.create(1, (state, step) -> state * 3 + step);
        private final Selector<Integer, Integer> doubled = createSelector((Integer state) -> state, state -> state * 2);

        @Operation
        public void dispatch(int step) {
            store.dispatch(step);
        }

        @Operation
        public void dispatchTwo(int step) {
            store.dispatchAll(List.of(step, 1));
        }

        @Operation
        public int state() {
            return store.state();
        }

        @Operation
        public int selected() {
            return doubled.apply(store.state());
        }

        @Operation
        public void close() {
            store.close();
        }
    }

    @Test
    void dispatchingAndReadingAreLinearizable() {
        new ModelCheckingOptions()
                .iterations(5)
                .invocationsPerIteration(60)
                .actorsBefore(0)
                .actorsPerThread(3)
                .actorsAfter(1)
                .check(Operations.class);
    }

    @Test
    void aSubscriberThatRacesTwoDispatchersMissesNothing() {
        Lincheck.runConcurrentTest(250, () -> {
            Store<Integer, Integer> store = Store.create(0, Integer::sum);
            List<Integer> seen = new ArrayList<>();
            List<Thread> threads = List.of(
                    new Thread(() -> store.dispatch(1)),
                    new Thread(() -> store.dispatch(1)),
                    new Thread(() -> store.states().subscribe(Fixtures.<Integer>raw(seen::add))));
            threads.forEach(Thread::start);
            for (Thread thread : threads) {
                try {
                    thread.join();
                } catch (InterruptedException interruption) {
                    throw new AssertionError(interruption);
                }
            }
            if (seen.isEmpty() || !seen.equals(List.of(0, 1, 2).subList(seen.get(0), 3))) {
                throw new AssertionError("saw " + seen);
            }
        });
    }
}
