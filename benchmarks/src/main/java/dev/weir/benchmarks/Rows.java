package dev.weir.benchmarks;

import dev.weir.selectors.Entities;
import dev.weir.store.Store;
import io.vavr.Tuple;
import io.vavr.collection.HashMap;
import io.vavr.collection.Vector;
import java.util.SplittableRandom;

/** The table that the edit benchmarks share, as Weir keeps it and as its peers do. */
final class Rows {
    private final SplittableRandom random = new SplittableRandom(1);
    private final int count;

    record Task(int id, int minutes, boolean done) {}

    Rows(int count) {
        this.count = count;
    }

    /** A new version of a row picked at random from every {@code stride}th. */
    Task nextEdit(int stride) {
        return task(random.nextInt(count / stride) * stride);
    }

    private Task task(int id) {
        return new Task(id, random.nextInt(1_000_000), random.nextBoolean());
    }

    Entities<Integer, Task> table() {
        return Entities.of(Vector.range(0, count).map(this::task), Task::id);
    }

    Store.Builder<Entities<Integer, Task>, Task> weirBuilder() {
        return Store.builder(table(), (rows, task) -> rows.put(task.id(), task));
    }

    Store<Entities<Integer, Task>, Task> weirStore() {
        return weirBuilder().build();
    }

    HashMap<Integer, Task> vavrMap() {
        return HashMap.tabulate(count, id -> Tuple.of(id, task(id)));
    }

    SinkStore<HashMap<Integer, Task>, Task> sinkStore() {
        return new SinkStore<>(vavrMap(), (rows, task) -> rows.put(task.id(), task));
    }
}
