package dev.weir.benchmarks;

import dev.weir.benchmarks.Rows.Task;
import dev.weir.query.CacheOptions;
import dev.weir.query.EntityType;
import dev.weir.query.Query;
import dev.weir.query.QueryCache;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import reactor.core.publisher.Mono;

/** A watched query whose function filters the list of another, and so has to run again after a write. */
@Warmup(iterations = 10, time = 500, timeUnit = TimeUnit.MILLISECONDS)
public class FilteredRequest extends Defaults {
    @Param({"1000", "100000"})
    public int rows;

    private final SplittableRandom random = new SplittableRandom(1);
    private final QueryCache cache = QueryCache.create(CacheOptions.defaults().maxSize(100_000));
    private final EntityType<Integer, Task> tasks = cache.entityType("tasks", Task::id);
    private final Query<String, Seq<Task>> all =
            cache.listQuery("all", tasks, any -> Mono.just(Vector.tabulate(rows, id -> new Task(id, 0, id % 2 == 0))));
    private final Query<String, Seq<Task>> done =
            cache.listQuery("done", tasks, name -> all.get(name).map(list -> list.filter(Task::done)));

    @Setup
    public void watch() {
        done.watch("all").subscribe();
        settle();
    }

    @TearDown
    public void close() {
        cache.close();
    }

    /** The writer never rests, so it also waits for the lock while the reruns have that. */
    @Benchmark
    public void put() {
        tasks.put(new Task(random.nextInt(rows), random.nextInt(), random.nextBoolean()));
    }

    @Benchmark
    public Object putAndRerun() {
        put();
        return done.get("all").blockOptional();
    }
}
