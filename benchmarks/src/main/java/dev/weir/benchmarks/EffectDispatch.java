package dev.weir.benchmarks;

import com.spotify.mobius.Connection;
import com.spotify.mobius.Mobius;
import com.spotify.mobius.MobiusLoop;
import com.spotify.mobius.Next;
import com.spotify.mobius.functions.Consumer;
import com.spotify.mobius.runners.WorkRunners;
import dev.weir.store.Overlap;
import dev.weir.store.Store;
import java.util.Set;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import reactor.core.publisher.Mono;

/** A counter with one subscriber and one effect, which answers a request at once with a step. */
public class EffectDispatch extends Defaults {
    private static final String REQUEST = "request";

    private final Store<Counter, Object> store = Store.builder(Counter.ZERO, EffectDispatch::reduce)
            .effect(String.class, Overlap.PARALLEL, (request, counter) -> Mono.just(1))
            .build();
    private final MobiusLoop<Counter, Object, Object> loop = Mobius.<Counter, Object, Object>loop(
                    (counter, event) ->
                            event instanceof String ? Next.dispatch(Set.of(event)) : Next.next(reduce(counter, event)),
                    Answering::new)
            .eventRunner(WorkRunners::immediate)
            .effectRunner(WorkRunners::immediate)
            .startFrom(Counter.ZERO);

    long heard;

    private record Answering(Consumer<Object> events) implements Connection<Object> {
        @Override
        public void accept(Object request) {
            events.accept(1);
        }

        @Override
        public void dispose() {}
    }

    private static Counter reduce(Counter counter, Object action) {
        return action instanceof Integer step ? counter.plus(step) : counter;
    }

    @Setup
    public void subscribe() {
        store.states().subscribe(counter -> heard = counter.value());
        loop.observe(counter -> heard = counter.value());
        settle();
    }

    @TearDown
    public void checkThatStepsCame() {
        if (heard == 0) {
            throw new IllegalStateException("no step reached the subscriber, so the figure means nothing");
        }
    }

    @Benchmark
    public void weirPast() {
        store.dispatch(1);
    }

    @Benchmark
    public void mobiusPast() {
        loop.dispatchEvent(1);
    }

    @Benchmark
    public void weirAnswered() {
        store.dispatch(REQUEST);
    }

    @Benchmark
    public void mobiusAnswered() {
        loop.dispatchEvent(REQUEST);
    }
}
