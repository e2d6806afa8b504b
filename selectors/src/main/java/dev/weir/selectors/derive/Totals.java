package dev.weir.selectors.derive;

import dev.weir.selectors.diagnostics.Probe;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** What the per-key selectors of one cached selector count into. */
record Totals(LongAdder recomputations, @Nullable Probe probe) {}
