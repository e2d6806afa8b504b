package dev.weir.selectors.derive;

import dev.weir.selectors.Diagnostics;
import dev.weir.selectors.diagnostics.StatisticsCollector;
import dev.weir.selectors.equality.StandardEquality;
import dev.weir.selectors.memoize.Call;
import dev.weir.selectors.memoize.Computation;
import dev.weir.selectors.memoize.LastCallMemo;
import dev.weir.selectors.memoize.LruSettings;
import dev.weir.selectors.memoize.Memo;
import dev.weir.selectors.memoize.MemoFactory;
import dev.weir.selectors.memoize.MemoSettings;
import dev.weir.selectors.support.Require;
import dev.weir.selectors.weak.WeakSettings;
import io.vavr.control.Option;
import java.lang.ref.WeakReference;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * A selector's two caches and its counters, shared by all its callers. The outer cache is keyed on the call's arguments
 * and the inner one on the inputs' values. A graph has the values already, and so enters at the inner one.
 */
public final class SelectorCaches implements Computation {
    private static final AtomicLongFieldUpdater<SelectorCaches> RECOMPUTATIONS =
            AtomicLongFieldUpdater.newUpdater(SelectorCaches.class, "recomputations");
    private static final Object NONE = new Object();

    final Definition definition;
    final SelectorSettings settings;
    final MemoSettings comparison;

    volatile long recomputations;

    /** Plain, because an atomic count would be a third of the cost of a hit. Racing calls may lose one. */
    long inputRuns;

    private final Inputs inputs;
    private final Memo inner;

    /** The inner cache if it has the default options, under which its one entry can be read directly. */
    private final @Nullable LastCallMemo single;

    private final @Nullable Memo outer;
    private final @Nullable CallDiagnostics callDiagnostics;
    private final boolean holdsWeakly;
    private volatile @Nullable PerKeyTotals totals;

    /**
     * The default outer cache, built in because this is the hottest path. The field is plain: a record's fields are
     * final, so a racing reader sees a whole call, and an older one is as right as a newer one.
     */
    private @Nullable LastCall last;

    private volatile @Nullable Object lastResult = NONE;

    /**
     * The last result, while the entry of {@link #single} is that of a direct use of the inner cache. Plain, because an
     * {@code Option} is immutable.
     */
    private @Nullable Option<Object> setAside;

    /** Plain for the same reason as {@link #last}: a step is immutable, and any step will do to go on from. */
    private Increment.@Nullable Step lastStep;

    private record LastCall(
            Object state,
            @Nullable Object parameter,
            @Nullable Object result) {}

    /** Tells a reference made here from one that is the user's result. */
    private static final class WeakResult extends WeakReference<Object> {
        WeakResult(Object result) {
            super(result);
        }
    }

    SelectorCaches(Definition definition, SelectorSettings settings, @Nullable PerKeyTotals totals) {
        this.definition = definition;
        this.settings = settings;
        this.totals = totals;
        MemoFactory factory = settings.innerFactory();
        comparison = settings.memo().orElse(definition.inputs().equalities()).orElse(factory.settings());
        inner = factory.newMemo(comparison);
        outer = settings.newOuterMemo();
        holdsWeakly = factory instanceof WeakSettings;
        StatisticsCollector total = totals == null ? null : totals.collector();
        StatisticsCollector collector =
                total != null ? new StatisticsCollector(total) : settings.newCollector(this::name);
        callDiagnostics = collector == null ? null : new CallDiagnostics(collector, definition, comparison);
        inputs = definition.inputs();
        boolean plain = callDiagnostics == null && definition.increment() == null && comparison.hasStandardEquality();
        single = plain && inner instanceof LastCallMemo memo ? memo : null;
    }

    @Nullable
    Object apply(Object state, @Nullable Object parameter) {
        LastCall call = last;
        if (call != null && call.state == state && call.parameter == parameter && callDiagnostics == null) {
            return call.result;
        }
        return lookUp(call, state, parameter);
    }

    private @Nullable Object lookUp(@Nullable LastCall call, Object state, @Nullable Object parameter) {
        Require.notNull(state, "applying a selector", "the state");
        if (callDiagnostics != null) {
            callDiagnostics.collector.onCall();
        }
        if (outer != null) {
            @Nullable Object[] arguments = parameter == null ? new Object[] {state} : new Object[] {state, parameter};
            return outer.get(arguments, ignored -> runInputs(state, parameter));
        }
        if (call != null
                && StandardEquality.test(call.state, state)
                && StandardEquality.test(call.parameter, parameter)) {
            return call.result;
        }
        Object result = runInputs(state, parameter);
        last = new LastCall(state, parameter, result);
        return result;
    }

    private @Nullable Object runInputs(Object state, @Nullable Object parameter) {
        inputRuns++;
        Call known = single == null ? null : single.last();
        if (known == null) {
            return fromValues(state, parameter, inputs.read(state, parameter));
        }
        @Nullable Object[] values = inputs.reread(state, parameter, known.arguments);
        if (values != known.arguments) {
            return fromValues(state, parameter, values);
        }
        forgetSetAside();
        return known.result;
    }

    private void forgetSetAside() {
        if (setAside != null) {
            setAside = null;
        }
    }

    private @Nullable Object fromValues(Object state, @Nullable Object parameter, @Nullable Object[] values) {
        if (callDiagnostics != null) {
            callDiagnostics.beforeLookup(state, parameter, values, inner);
        }
        return remember(inner.get(values, this));
    }

    /** The inner cache alone. */
    @Nullable
    Object memoizedResult(@Nullable Object[] values) {
        if (single != null) {
            setAside = lastResult();
        }
        return inner.get(values, this);
    }

    /**
     * A cache for one graph node, or null if it can use the shared one. It cannot where the shared one may answer with
     * the result of merely equal inputs, since another caller's instance would then look like a change.
     */
    @Nullable
    Memo newNodeMemo() {
        MemoFactory factory = settings.innerFactory();
        boolean exact = comparison.hasStandardEquality()
                && comparison.resultEquality() == null
                && (factory instanceof LruSettings || factory instanceof WeakSettings);
        return exact || definition.increment() != null ? null : factory.newMemo(comparison);
    }

    /** A graph's call of a selector that is not incremental. A node with a memo of its own shares what it computes. */
    @Nullable
    Object evaluate(
            @Nullable Memo own, boolean first, Object state, @Nullable Object parameter, @Nullable Object[] values) {
        if (callDiagnostics != null) {
            callDiagnostics.collector.onCall();
        }
        if (own == null || first) {
            Object shared = fromValues(state, parameter, values);
            return own == null ? shared : own.get(values, unused -> shared);
        }
        if (callDiagnostics != null) {
            callDiagnostics.beforeLookup(state, parameter, values, inner);
        }
        Object result = own.get(values, this);
        remember(inner.get(values, unused -> result));
        return result;
    }

    /**
     * A graph's call of an incremental selector. It goes on from its own step, because rows derived for somebody else
     * would be other instances, and it leaves the new step for direct calls to find.
     */
    Increment.Step evaluate(
            Increment increment, Increment.@Nullable Step own, Object state, @Nullable Object[] values) {
        if (callDiagnostics != null) {
            callDiagnostics.collector.onCall();
            callDiagnostics.beforeLookup(state, null, values, inner);
        }
        Increment.Step step = step(increment, own != null ? own : lastStep, values);
        remember(step.result);
        return step;
    }

    @Override
    public @Nullable Object compute(@Nullable Object[] values) {
        Increment increment = definition.increment();
        if (increment != null) {
            return step(increment, lastStep, values).result;
        }
        count(values);
        Object result = definition.function().compute(values);
        if (callDiagnostics != null) {
            callDiagnostics.afterComputing(values, result);
        }
        return result;
    }

    private Increment.Step step(Increment increment, Increment.@Nullable Step from, @Nullable Object[] values) {
        if (from != null && comparison.sameArguments(from.inputs, values)) {
            return from;
        }
        count(values);
        Object state = increment.next(from, values);
        Increment.Step step = new Increment.Step(values, state, increment.resultOf(state), comparison);
        lastStep = step;
        return step;
    }

    private void count(@Nullable Object[] values) {
        RECOMPUTATIONS.incrementAndGet(this);
        PerKeyTotals shared = totals;
        if (shared != null) {
            shared.recomputations().increment();
        }
        if (callDiagnostics != null) {
            callDiagnostics.beforeComputing(values);
        }
    }

    private @Nullable Object remember(@Nullable Object result) {
        forgetSetAside();
        if (single == null && lastResult != result) {
            lastResult = holdsWeakly && result != null ? new WeakResult(result) : result;
        }
        return result;
    }

    Option<Object> lastResult() {
        if (single != null) {
            Option<Object> earlier = setAside;
            return earlier != null ? earlier : Option.of(single.last()).map(call -> call.result);
        }
        Object held = lastResult;
        if (held instanceof WeakResult weak) {
            return Option.of(weak.get());
        }
        return held == NONE ? Option.none() : Option.some(held);
    }

    /** Counts into a family's totals from now on, unless this already counts into others. */
    synchronized boolean join(PerKeyTotals family) {
        if (totals == null) {
            totals = family;
        }
        return family.equals(totals);
    }

    void clear() {
        if (callDiagnostics != null) {
            callDiagnostics.onClear(inner.size());
        }
        inner.clear();
        if (outer != null) {
            outer.clear();
        }
        last = null;
        lastStep = null;
        lastResult = NONE;
        setAside = null;
    }

    Option<Diagnostics.Stats> stats() {
        return callDiagnostics == null ? Option.none() : Option.some(callDiagnostics.collector.stats(inner.size()));
    }

    String name() {
        String name = settings.name();
        return name != null ? name : definition.describe();
    }
}
