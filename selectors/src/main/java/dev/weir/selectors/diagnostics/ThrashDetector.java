package dev.weir.selectors.diagnostics;

/** Warns when, over a whole turnover of a keyed cache, most calls had to evict a key. */
public final class ThrashDetector {
    private static final int MIN_EVICTIONS = 100;

    private final StatisticsCollector collector;
    private long callsAtStart;
    private long evictionsAtStart;

    public ThrashDetector(StatisticsCollector collector) {
        this.collector = collector;
    }

    public void onKeyAdded(int cacheSize) {
        long evictions;
        long calls;
        synchronized (this) {
            evictions = collector.evictions(cacheSize) - evictionsAtStart;
            if (evictions < Math.max(MIN_EVICTIONS, cacheSize)) {
                return;
            }
            calls = collector.calls() - callsAtStart;
            evictionsAtStart += evictions;
            callsAtStart += calls;
        }
        if (2 * evictions > calls) {
            collector
                    .checks()
                    .thrashing(
                            "its cache of %s keys evicted %s in about %s calls".formatted(cacheSize, evictions, calls),
                            "Raise the size with cache(CachePolicy.lru(n)), or check that equal keys are equal");
        }
    }
}
