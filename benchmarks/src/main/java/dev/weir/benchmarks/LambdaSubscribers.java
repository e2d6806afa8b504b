package dev.weir.benchmarks;

import dev.weir.store.Store;
import java.util.function.Function;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** One action under many subscribers whose selectors are plain lambdas, so that neither store can skip any. */
public class LambdaSubscribers extends Defaults {
    private static final int SUBSCRIBERS = 1_000;

    /** How many of the subscribers each action affects. */
    @Param({"1", "1000"})
    public int affected;

    private final Store<Counter, Integer> store = Store.create(Counter.ZERO, Counter::plus);
    private final SinkStore<Counter, Integer> sinkStore = new SinkStore<>(Counter.ZERO, Counter::plus);
    long heard;

    @Setup
    public void subscribe() {
        for (int i = 0; i < SUBSCRIBERS; i++) {
            long offset = 1_000L + i;
            long weight = i < affected ? 1 : 0;
            Function<Counter, Long> selector = counter -> offset + weight * counter.value();
            store.select(selector).subscribe(value -> heard = value);
            sinkStore.select(selector).subscribe(value -> heard = value);
        }
        settle();
    }

    @Benchmark
    public void weir() {
        store.dispatch(1);
    }

    @Benchmark
    public void sinkStore() {
        sinkStore.dispatch(1);
    }
}
