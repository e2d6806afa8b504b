package dev.weir.selectors.diagnostics;

/** Warns when, over a whole turnover of a keyed cache, most calls had to evict a key. */
public final class ThrashDetector {
    private static final int MIN_EVICTIONS = 100;

    private final Probe probe;
    private long callsAtStart;
    private long evictionsAtStart;

    public ThrashDetector(Probe probe) {
        this.probe = probe;
    }

    public void onKeyAdded(int cacheSize) {
        long evictions;
        long calls;
        synchronized (this) {
            evictions = probe.evictions(cacheSize) - evictionsAtStart;
            if (evictions < Math.max(MIN_EVICTIONS, cacheSize)) {
                return;
            }
            calls = probe.calls() - callsAtStart;
            evictionsAtStart += evictions;
            callsAtStart += calls;
        }
        if (2 * evictions > calls) {
            probe.checks()
                    .thrashing(
                            "its cache of %s keys evicted %s in about %s calls".formatted(cacheSize, evictions, calls),
                            "Raise the size with cache(CachePolicy.lru(n)), or check that equal keys are equal");
        }
    }
}
