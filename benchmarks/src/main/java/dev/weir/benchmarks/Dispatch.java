package dev.weir.benchmarks;

import com.spotify.mobius.Connection;
import com.spotify.mobius.Mobius;
import com.spotify.mobius.MobiusLoop;
import com.spotify.mobius.Next;
import com.spotify.mobius.runners.WorkRunners;
import dev.weir.store.Store;
import java.util.function.Function;
import kotlin.Unit;
import kotlinx.coroutines.CoroutineScopeKt;
import kotlinx.coroutines.Dispatchers;
import kotlinx.coroutines.flow.FlowKt;
import kotlinx.coroutines.flow.MutableStateFlow;
import kotlinx.coroutines.flow.StateFlowKt;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Threads;

/** One action on a counter that has one subscriber. */
public class Dispatch extends Defaults {
    private final Store<Counter, Integer> store = Store.create(Counter.ZERO, Counter::plus);
    private final SinkStore<Counter, Integer> sinkStore = new SinkStore<>(Counter.ZERO, Counter::plus);
    private final MutableStateFlow<Counter> flow = StateFlowKt.MutableStateFlow(Counter.ZERO);
    private final MobiusLoop<Counter, Integer, Object> loop = Mobius.<Counter, Integer, Object>loop(
                    (counter, step) -> Next.next(counter.plus(step)), events -> new NoEffects())
            .eventRunner(WorkRunners::immediate)
            .effectRunner(WorkRunners::immediate)
            .startFrom(Counter.ZERO);

    private Counter locked = Counter.ZERO;
    long heard;

    private static final class NoEffects implements Connection<Object> {
        @Override
        public void accept(Object effect) {}

        @Override
        public void dispose() {}
    }

    @Setup
    public void subscribe() {
        store.states().subscribe(this::hear);
        sinkStore.select(Function.identity()).subscribe(this::hear);
        loop.observe(this::hear);
        FlowKt.launchIn(
                FlowKt.onEach(flow, (counter, continuation) -> {
                    hear(counter);
                    return Unit.INSTANCE;
                }),
                CoroutineScopeKt.CoroutineScope(Dispatchers.getUnconfined()));
        settle();
    }

    private void hear(Counter counter) {
        heard = counter.value();
    }

    @TearDown
    public void checkThatTheSubscriberHeard() {
        if (heard == 0) {
            throw new IllegalStateException("the subscriber heard nothing, so the figure means nothing");
        }
    }

    @Benchmark
    public void weir() {
        store.dispatch(1);
    }

    @Benchmark
    public void mobius() {
        loop.dispatchEvent(1);
    }

    @Benchmark
    public void sinkStore() {
        sinkStore.dispatch(1);
    }

    /** Kotlin's {@code update}, which is inlined and so cannot be called from Java. */
    @Benchmark
    public void stateFlow() {
        Counter current;
        do {
            current = flow.getValue();
        } while (!flow.compareAndSet(current, current.plus(1)));
    }

    /** No store at all: the floor. */
    @Benchmark
    public synchronized void bareLock() {
        locked = locked.plus(1);
        hear(locked);
    }

    /** The same from two threads. It measures their total, since the one that delivers distorts an average. */
    @BenchmarkMode(Mode.Throughput)
    @Threads(2)
    public static class TwoThreads extends Dispatch {}

    /** The same from eight threads. */
    @BenchmarkMode(Mode.Throughput)
    @Threads(8)
    public static class EightThreads extends Dispatch {}

    /** The same after many other shapes have run. */
    public static class ManyShapes extends Dispatch {
        @Setup
        public void exercise() {
            Shapes.exercise();
        }
    }
}
