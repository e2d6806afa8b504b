package dev.weir.benchmarks;

import dev.weir.devtools.Inspector;
import dev.weir.devtools.TimeTravel;
import dev.weir.store.Store;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.module.SimpleModule;

/** Dispatching to a store with one subscriber: bare, with a history, and with an inspector that no tab has open. */
public class RecordedDispatch extends Defaults {
    private final AtomicLong serialized = new AtomicLong();
    private final TimeTravel<Counter, Integer> history = newHistory();
    private final TimeTravel<Counter, Integer> inspectedHistory = newHistory();
    private final Store<Counter, Integer> bare = Store.create(Counter.ZERO, Counter::plus);
    private final Store<Counter, Integer> recorded = storeWith(history);
    private final Store<Counter, Integer> inspected = storeWith(inspectedHistory);
    long heard;

    private TimeTravel<Counter, Integer> newHistory() {
        ValueSerializer<Number> counting = new ValueSerializer<>() {
            @Override
            public void serialize(Number value, JsonGenerator out, SerializationContext context) {
                serialized.incrementAndGet();
                out.writeNumber(value.longValue());
            }
        };
        // An action is an Integer, and a state has a long.
        SimpleModule module = new SimpleModule()
                .addSerializer(Integer.class, counting)
                .addSerializer(long.class, counting)
                .addSerializer(Long.class, counting);
        return TimeTravel.builder(Counter.class, Integer.class)
                .configure(mapper -> mapper.addModule(module))
                .build();
    }

    private static Store<Counter, Integer> storeWith(TimeTravel<Counter, Integer> history) {
        return Store.<Counter, Integer>builder(Counter.ZERO, Counter::plus)
                .plugin(history)
                .build();
    }

    @Setup
    public void subscribe() {
        Stream.of(bare, recorded, inspected).forEach(store -> store.states().subscribe(state -> heard++));
        Inspector.start(inspectedHistory);
        settle();
    }

    /** Fails the run if anything was serialized. An export then shows that the count would have noticed. */
    @TearDown
    public void checkThatNothingWasSerialized() throws IOException {
        inspected.close();
        long whileRecording = serialized.get();
        try (Scratch scratch = new Scratch()) {
            history.exportTo(scratch.folder.resolve("history.json"));
        }
        if (whileRecording != 0 || serialized.get() == 0) {
            throw new IllegalStateException(
                    "serialized " + whileRecording + " values while recording, " + serialized + " in all");
        }
    }

    @Benchmark
    public void bare() {
        bare.dispatch(1);
    }

    @Benchmark
    public void recorded() {
        recorded.dispatch(1);
    }

    @Benchmark
    public void inspected() {
        inspected.dispatch(1);
    }
}
