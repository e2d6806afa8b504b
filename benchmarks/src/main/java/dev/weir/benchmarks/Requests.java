package dev.weir.benchmarks;

import com.github.benmanes.caffeine.cache.AsyncLoadingCache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.weir.benchmarks.Rows.Task;
import dev.weir.query.CacheOptions;
import dev.weir.query.EntityType;
import dev.weir.query.Query;
import dev.weir.query.QueryCache;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import reactor.core.publisher.Mono;

/** A cache of list requests with five entities each. The last 1,000 requests are watched; the work is on the others. */
public class Requests extends Defaults {
    private static final int WATCHERS = 1_000;
    private static final int PAGE = 5;

    @Param({"10000", "100000"})
    public int requests;

    private final SplittableRandom random = new SplittableRandom(1);
    private final QueryCache cache = QueryCache.create(CacheOptions.defaults().maxSize(1_000_000));
    private final EntityType<Integer, Task> tasks = cache.entityType("tasks", Task::id);
    private final Query<Integer, Seq<Task>> page =
            cache.listQuery("page", tasks, (Integer number) -> Mono.just(tasksOf(number)));

    /** It keeps each response whole, so an entity's change does not show in it. */
    private final AsyncLoadingCache<Integer, Seq<Task>> caffeine =
            Caffeine.newBuilder().maximumSize(1_000_000).executor(Runnable::run).buildAsync(Requests::tasksOf);

    private static Seq<Task> tasksOf(int page) {
        return Vector.tabulate(PAGE, i -> new Task(page * PAGE + i, 0, false));
    }

    @Setup
    public void fill() {
        IntStream.range(0, requests).forEach(number -> page.get(number).block());
        IntStream.range(requests - WATCHERS, requests)
                .forEach(number -> page.watch(number).subscribe());
        IntStream.range(0, requests).forEach(number -> caffeine.get(number).join());
        settle();
    }

    @Benchmark
    public @Nullable Object hit() {
        return page.get(random.nextInt(requests - WATCHERS)).block();
    }

    @Benchmark
    public @Nullable Object caffeineHit() {
        return Mono.fromFuture(caffeine.get(random.nextInt(requests - WATCHERS)))
                .block();
    }

    @Benchmark
    public @Nullable Object miss() {
        int number = random.nextInt(requests - WATCHERS);
        page.invalidate(number);
        return page.get(number).block();
    }

    @Benchmark
    public void update() {
        tasks.put(new Task(random.nextInt((requests - WATCHERS) * PAGE), random.nextInt(), false));
    }
}
