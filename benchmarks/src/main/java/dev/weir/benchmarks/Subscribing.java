package dev.weir.benchmarks;

import static dev.weir.selectors.Selectors.selectEntities;

import dev.weir.benchmarks.Rows.Task;
import dev.weir.selectors.Entities;
import dev.weir.selectors.EntitySelector;
import dev.weir.store.Store;
import java.util.List;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import reactor.core.Disposable;

/** Opening a {@code byId} stream for each of many rows, and cancelling them all. */
public class Subscribing extends Defaults {
    private static final int ROWS = 100_000;
    private static final EntitySelector<Entities<Integer, Task>, Integer, Task> TABLE = selectEntities(rows -> rows);

    @Param({"10000", "100000"})
    public int streams;

    private final Store<Entities<Integer, Task>, Task> store = new Rows(ROWS).weirStore();

    @Benchmark
    public void subscribeAndCancel() {
        subscribe().forEach(Disposable::dispose);
    }

    private List<Disposable> subscribe() {
        return IntStream.range(0, streams)
                .mapToObj(id -> store.select(TABLE.byId(id)).subscribe(row -> {}))
                .toList();
    }

    /** The growth of the live heap for each open stream, with its selector and its subscriber. */
    static double bytesHeldPerStream() {
        Subscribing fixture = new Subscribing();
        fixture.streams = ROWS;
        long before = Footprint.liveHeap();
        List<Disposable> open = fixture.subscribe();
        long after = Footprint.liveHeap();
        open.forEach(Disposable::dispose);
        return (double) (after - before) / ROWS;
    }
}
