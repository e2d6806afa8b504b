package dev.weir.selectors.derive;

import dev.weir.selectors.diagnostics.StatisticsCollector;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** What the per-key selectors of one cached selector count into. */
record PerKeyTotals(LongAdder recomputations, @Nullable StatisticsCollector collector) {}
