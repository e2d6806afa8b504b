package dev.weir.store;

import static dev.weir.selectors.Selectors.createSelector;

import dev.weir.selectors.Selector;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Validate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

// Its threads take turns by spinning, which is many times slower on a busy machine.
@Timeout(value = 10, unit = TimeUnit.MINUTES)
public class StoreLincheckTest {

    /** The first invocation instruments Reactor, which on a busy machine would count as hanging. */
    private static ModelCheckingOptions patiently() {
        return new ModelCheckingOptions().invocationTimeout$lincheck(TimeUnit.MINUTES.toMillis(5));
    }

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
        patiently()
                .iterations(5)
                .invocationsPerIteration(60)
                .actorsBefore(0)
                .actorsPerThread(3)
                .actorsAfter(1)
                .check(Operations.class);
    }

    /** Of the three callers, the second subscribes and the others dispatch. */
    public static class Race {
        private final Store<Integer, Integer> store = Store.create(0, Integer::sum);
        private final AtomicInteger callers = new AtomicInteger();
        private final List<Integer> seen = new ArrayList<>();

        @Operation
        public void call() {
            if (callers.incrementAndGet() == 2) {
                store.states().subscribe(Fixtures.<Integer>raw(seen::add));
            } else {
                store.dispatch(1);
            }
        }

        @Validate
        public void theSubscriberMissedNothing() {
            if (callers.get() == 3
                    && (seen.isEmpty() || !seen.equals(List.of(0, 1, 2).subList(seen.get(0), 3)))) {
                throw new AssertionError("saw " + seen);
            }
        }
    }

    @Test
    void aSubscriberThatRacesTwoDispatchersMissesNothing() {
        patiently()
                .iterations(1)
                .invocationsPerIteration(250)
                .threads(3)
                .actorsBefore(0)
                .actorsPerThread(1)
                .actorsAfter(0)
                .check(Race.class);
    }
}
