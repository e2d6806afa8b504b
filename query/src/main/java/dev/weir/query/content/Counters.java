package dev.weir.query.content;

import dev.weir.query.QueryCache.Stats;
import java.util.concurrent.atomic.LongAdder;

/** What one query has done, over all partitions. */
public final class Counters {
    public final LongAdder hits = new LongAdder();
    public final LongAdder misses = new LongAdder();
    public final LongAdder fetches = new LongAdder();
    public final LongAdder failures = new LongAdder();

    private record Totals(
            @Override long hits,
            @Override long misses,
            @Override long fetches,
            @Override long failures) implements Stats {}

    public Stats snapshot() {
        return new Totals(hits.sum(), misses.sum(), fetches.sum(), failures.sum());
    }
}
