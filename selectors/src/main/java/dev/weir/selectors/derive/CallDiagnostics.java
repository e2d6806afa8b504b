package dev.weir.selectors.derive;

import dev.weir.selectors.diagnostics.StatisticsCollector;
import dev.weir.selectors.memoize.Memo;
import dev.weir.selectors.memoize.MemoSettings;
import dev.weir.selectors.support.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Feeds one selector's calls to its checks and statistics. It exists only while diagnostics are on. */
final class CallDiagnostics {
    final StatisticsCollector collector;

    private final Definition definition;
    private final MemoSettings comparison;
    private volatile List<Function<Object, ?>> inputs = List.of();
    private volatile @Nullable Object @Nullable [] lastComputed;

    CallDiagnostics(StatisticsCollector collector, Definition definition, MemoSettings comparison) {
        this.collector = collector;
        this.definition = definition;
        this.comparison = comparison;
    }

    void beforeLookup(Object state, @Nullable Object parameter, @Nullable Object[] values, Memo inner) {
        List<Function<Object, ?>> declared = definition.inputs().declared(parameter);
        inputs = declared;
        collector.checks().inputs(state, declared, values, comparison::equalityAt, definition.isUsersFunction());
        if (inner.hasOverflowed()) {
            collector
                    .checks()
                    .thrashing(
                            "its weak cache has seen more values of one input than its limit",
                            "Raise WeakOptions.limit, or use createCachedSelector with that value as the key");
        }
    }

    void beforeComputing(@Nullable Object[] values) {
        @Nullable Object[] previous = lastComputed;
        List<Function<Object, ?>> named = inputs;
        List<String> causes = new ArrayList<>();
        for (int i = 0; previous != null && i < named.size(); i++) {
            if (!comparison.equalityAt(i).same(previous[i], values[i])) {
                causes.add(Names.ofInput(named.get(i), i));
            }
        }
        lastComputed = values;
        collector.onMiss(causes);
    }

    void afterComputing(@Nullable Object[] values, @Nullable Object result) {
        collector.onStored(1);
        if (definition.isUsersFunction()) {
            collector.checks().result(values, result);
        }
    }

    void onClear(int entries) {
        collector.onStored(-Math.max(0, entries));
        lastComputed = null;
    }
}
