package dev.weir.benchmarks;

import static dev.weir.selectors.Selectors.selectEntities;

import dev.weir.benchmarks.Rows.Task;
import dev.weir.selectors.Entities;
import dev.weir.selectors.EntitySelector;
import dev.weir.selectors.Selector;
import io.vavr.collection.HashMap;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.function.Function;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/** One edit, to a row picked at random, under each kind of watcher. Each class builds only what it measures. */
@Warmup(iterations = 3, time = 1)
@SuppressWarnings("NullAway.Init") // JMH runs the setup first.
public abstract class OneEdit extends Defaults {
    /** Every tenth row has a subscriber. */
    private static final int STRIDE = 10;

    private static final int TOP = 50;
    private static final Comparator<Task> LONGEST_FIRST =
            Comparator.comparingInt(Task::minutes).reversed();
    private static final EntitySelector<Entities<Integer, Task>, Integer, Task> TABLE = selectEntities(rows -> rows);

    @Param({"100000", "1000000"})
    public int rows;

    long heard;

    private Rows data;
    private Consumer<Task> dispatch;

    /** Builds the store with its watchers, and returns its way in. */
    abstract Consumer<Task> build(Rows table);

    int editStride() {
        return 1;
    }

    @Setup
    public void setUp() {
        data = new Rows(rows);
        dispatch = build(data);
        settle();
    }

    @Benchmark
    public void edit() {
        dispatch.accept(data.nextEdit(editStride()));
    }

    void hear(Object value) {
        heard++;
    }

    Consumer<Task> weir(Rows table, Selector<Entities<Integer, Task>, ?> selector) {
        var store = table.weirStore();
        store.select(selector).subscribe(this::hear);
        return store::dispatch;
    }

    Consumer<Task> recomputing(Rows table, Function<HashMap<Integer, Task>, ?> selector) {
        var store = table.sinkStore();
        store.select(selector).subscribe(this::hear);
        return store::dispatch;
    }

    /** The edit alone. */
    public static class BareVavr extends OneEdit {
        private HashMap<Integer, Task> map = HashMap.empty();

        @Override
        Consumer<Task> build(Rows table) {
            map = table.vavrMap();
            return task -> map = map.put(task.id(), task);
        }
    }

    /** A {@code byId} stream for every tenth row. */
    public static class WeirById extends OneEdit {
        @Override
        Consumer<Task> build(Rows table) {
            var store = table.weirStore();
            for (int id = 0; id < rows; id += STRIDE) {
                store.select(TABLE.byId(id)).subscribe(this::hear);
            }
            return store::dispatch;
        }
    }

    /** The same, with every edit on a row that has a subscriber. */
    public static class WeirByIdWatched extends WeirById {
        @Override
        int editStride() {
            return STRIDE;
        }
    }

    /** A lookup for every tenth row. */
    public static class SinkById extends OneEdit {
        @Override
        Consumer<Task> build(Rows table) {
            var store = table.sinkStore();
            for (int id = 0; id < rows; id += STRIDE) {
                Integer key = id;
                store.select(map -> map.get(key)).subscribe(this::hear);
            }
            return store::dispatch;
        }
    }

    /** The minutes of the open tasks. */
    public static class WeirFilterSum extends OneEdit {
        @Override
        Consumer<Task> build(Rows table) {
            return weir(table, TABLE.filter(task -> !task.done()).sumLong(Task::minutes));
        }
    }

    /** One pass that builds no collection. */
    public static class RecomputeFilterSum extends OneEdit {
        @Override
        Consumer<Task> build(Rows table) {
            return recomputing(table, map -> {
                long sum = 0;
                for (Task task : (Iterable<Task>) map::valuesIterator) {
                    sum += task.done() ? 0 : task.minutes();
                }
                return sum;
            });
        }
    }

    /** The longest tasks. */
    public static class WeirTop extends OneEdit {
        @Override
        Consumer<Task> build(Rows table) {
            return weir(table, TABLE.sortedBy(LONGEST_FIRST).top(TOP));
        }
    }

    /** Sort and take, which is what the same query says in a stream. */
    public static class RecomputeTop extends OneEdit {
        @Override
        Consumer<Task> build(Rows table) {
            return recomputing(
                    table,
                    map -> map.valuesIterator()
                            .toJavaStream()
                            .sorted(LONGEST_FIRST)
                            .limit(TOP)
                            .toList());
        }
    }

    /** The cleverest recomputation: one pass with a small heap. */
    public static class RecomputeTopByHeap extends OneEdit {
        @Override
        Consumer<Task> build(Rows table) {
            return recomputing(table, map -> {
                Queue<Task> kept = new PriorityQueue<>(LONGEST_FIRST.reversed());
                for (Task task : (Iterable<Task>) map::valuesIterator) {
                    if (kept.size() < TOP) {
                        kept.add(task);
                    } else if (task.minutes() > kept.element().minutes()) {
                        kept.remove();
                        kept.add(task);
                    }
                }
                return kept.stream().sorted(LONGEST_FIRST).toList();
            });
        }
    }
}
