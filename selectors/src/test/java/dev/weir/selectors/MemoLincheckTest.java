package dev.weir.selectors;

import static dev.weir.selectors.Selectors.createCachedSelector;
import static dev.weir.selectors.Selectors.createSelector;

import java.util.concurrent.TimeUnit;
import org.jetbrains.lincheck.datastructures.IntGen;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;
import org.junit.jupiter.api.Test;

public class MemoLincheckTest {

    /** Pure functions have one right answer, so any mix-up of arguments and results shows. */
    @Param(name = "small", gen = IntGen.class, conf = "1:3")
    public static class Operations {
        private final Selector<Integer, Integer> one =
                createSelector((Integer n) -> n, n -> n % 2, (a, b) -> a * 10 + b);
        private final Selector<Integer, Integer> two = one.maxSize(2).equalityCheck(Equality.byEquals());
        private final CachedSelector<Integer, Integer, Integer> keyed = createCachedSelector(
                        (Integer n, Integer key) -> n, (n, key) -> key, (a, b) -> a * 10 + b)
                .cache(CachePolicy.lru(2));

        @Operation
        public int sizeOne(@Param(name = "small") int state) {
            return one.apply(state);
        }

        @Operation
        public int sizeTwo(@Param(name = "small") int state) {
            return two.apply(state);
        }

        @Operation
        public int byKey(@Param(name = "small") int state, @Param(name = "small") int key) {
            return keyed.apply(state, key);
        }

        @Operation
        public void clear() {
            one.clearCache();
            two.clearCache();
            keyed.clearCache();
        }
    }

    @Test
    void aSharedMemoNeverMixesUpCalls() {
        new ModelCheckingOptions()
                // The first invocation instruments the classes, which on a busy machine would count as hanging.
                .invocationTimeout$lincheck(TimeUnit.MINUTES.toMillis(5))
                .iterations(5)
                .invocationsPerIteration(80)
                .actorsBefore(1)
                .actorsPerThread(3)
                .actorsAfter(2)
                .check(Operations.class);
    }
}
