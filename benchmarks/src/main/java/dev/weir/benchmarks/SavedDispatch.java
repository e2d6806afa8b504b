package dev.weir.benchmarks;

import dev.weir.benchmarks.Rows.Task;
import dev.weir.persistence.Persistence;
import dev.weir.selectors.Entities;
import dev.weir.store.Store;
import java.io.IOException;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** Dispatching flat out to a store with one subscriber, with and without the plugin, whose thread runs meanwhile. */
public class SavedDispatch extends Defaults {
    private final Scratch scratch = new Scratch();
    private final Rows rows = new Rows(100_000);
    private final Store<Counter, Integer> bare = Store.create(Counter.ZERO, Counter::plus);
    private final Store<Counter, Integer> saved = Store.<Counter, Integer>builder(Counter.ZERO, Counter::plus)
            .plugin(Persistence.open(scratch.folder.resolve("counter"), Counter.class))
            .build();
    private final Store<Entities<Integer, Task>, Task> bareTable = rows.weirStore();
    private final Store<Entities<Integer, Task>, Task> savedTable = rows.weirBuilder()
            .plugin(Persistence.open(scratch.folder.resolve("table"), Scratch.TABLE))
            .build();

    long heard;

    @Setup
    public void subscribe() {
        Stream.of(bare, saved, bareTable, savedTable)
                .forEach(store -> store.states().subscribe(state -> heard++));
        settle();
    }

    @TearDown
    public void close() throws IOException {
        saved.close();
        savedTable.close();
        scratch.close();
    }

    @Benchmark
    public void bare() {
        bare.dispatch(1);
    }

    @Benchmark
    public void saved() {
        saved.dispatch(1);
    }

    @Benchmark
    public void bareTable() {
        bareTable.dispatch(rows.nextEdit(1));
    }

    @Benchmark
    public void savedTable() {
        savedTable.dispatch(rows.nextEdit(1));
    }
}
