package dev.weir.benchmarks;

import dev.weir.benchmarks.Rows.Task;
import dev.weir.query.CacheOptions;
import dev.weir.query.EntityType;
import dev.weir.query.Query;
import dev.weir.query.QueryCache;
import dev.weir.selectors.Entities;
import dev.weir.store.Store;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;
import reactor.core.publisher.Mono;

/** One long watched response, as a list, as a list that another query hands on, and as a table in a store. */
@Warmup(iterations = 10, time = 500, timeUnit = TimeUnit.MILLISECONDS)
public class WatchedList extends Defaults {
    @Param({"1000", "100000"})
    public int rows;

    @Param({"list", "handedOn", "table"})
    public String kind = "";

    private final SplittableRandom random = new SplittableRandom(1);
    private final QueryCache cache = QueryCache.create();
    private final EntityType<Integer, Task> tasks =
            cache.entityType("tasks", Task::id, CacheOptions.defaults().maxSize(100_000));

    @Setup
    public void watch() {
        Function<String, Mono<Vector<Task>>> fetch =
                all -> Mono.just(Vector.tabulate(rows, id -> new Task(id, 0, false)));
        if (kind.equals("list")) {
            cache.listQuery("list", tasks, fetch).watch("all").subscribe();
        } else if (kind.equals("handedOn")) {
            Query<String, Seq<Task>> inner = cache.listQuery("inner", tasks, fetch);
            cache.listQuery("outer", tasks, (String all) -> inner.get(all))
                    .watch("all")
                    .subscribe();
        } else {
            Query<String, Entities<Integer, Task>> table = cache.tableQuery("table", tasks, fetch);
            Store.builder("nothing yet", (Object old, Object state) -> state)
                    .effect(table.bind("all").feed(state -> state, state -> state))
                    .build();
        }
        settle();
    }

    @Benchmark
    public void put() {
        tasks.put(new Task(random.nextInt(rows), random.nextInt(), false));
    }

    /** An optimistic removal and its rollback. */
    @Benchmark
    public void hideAndShow() {
        int id = random.nextInt(rows);
        cache.mutate(Mono.error(Refusal.INSTANCE), edits -> edits.remove(tasks, id))
                .onErrorComplete()
                .subscribe();
    }

    /** The whole response comes again, as equal copies. */
    @Benchmark
    public void refetch() {
        cache.invalidateAll();
    }

    private static final class Refusal extends RuntimeException {
        private static final long serialVersionUID = 1;

        @SuppressWarnings("StaticAssignmentOfThrowable")
        static final Refusal INSTANCE = new Refusal();

        Refusal() {
            super("refused", null, false, false);
        }
    }
}
