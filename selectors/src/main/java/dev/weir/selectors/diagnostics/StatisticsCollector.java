package dev.weir.selectors.diagnostics;

import dev.weir.selectors.Diagnostics;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** The statistics of one selector, which exist only while diagnostics are on. */
public final class StatisticsCollector {
    private final LongAdder calls = new LongAdder();
    private final LongAdder misses = new LongAdder();
    private final AtomicLong stored = new AtomicLong();
    private final Checks checks;
    private final @Nullable StatisticsCollector total;
    private volatile List<String> changedInputs = List.of();

    /** A collector for a selector that stands alone, or for the totals of a cached one. */
    public StatisticsCollector(Checks checks) {
        this.checks = checks;
        this.total = null;
    }

    /** A collector for one key, which also counts into the totals. */
    public StatisticsCollector(StatisticsCollector total) {
        this.checks = total.checks;
        this.total = total;
    }

    public Checks checks() {
        return checks;
    }

    public long calls() {
        return calls.sum();
    }

    public void onCall() {
        calls.increment();
        if (total != null) {
            total.onCall();
        }
    }

    public void onMiss(List<String> causes) {
        misses.increment();
        changedInputs = causes;
        if (total != null) {
            total.onMiss(causes);
        }
    }

    /** Counts entries put into the cache or, if negative, taken out on purpose. Any others missing were evicted. */
    public void onStored(int entries) {
        stored.addAndGet(entries);
    }

    public long evictions(int cacheSize) {
        return cacheSize < 0 ? 0 : Math.max(0, stored.get() - cacheSize);
    }

    public Diagnostics.Stats stats(int cacheSize) {
        long missed = misses.sum();
        return new Diagnostics.Stats(Math.max(0, calls.sum() - missed), missed, evictions(cacheSize), changedInputs);
    }
}
