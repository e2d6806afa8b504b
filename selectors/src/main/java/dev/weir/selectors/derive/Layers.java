package dev.weir.selectors.derive;

import dev.weir.selectors.Diagnostics;
import dev.weir.selectors.diagnostics.Probe;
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
public final class Layers implements Computation {
    private static final AtomicLongFieldUpdater<Layers> RECOMPUTATIONS =
            AtomicLongFieldUpdater.newUpdater(Layers.class, "recomputations");
    private static final Object NONE = new Object();

    final Definition definition;
    final Settings settings;
    final MemoSettings comparison;

    volatile long recomputations;

    /** Plain, because an atomic count would be a third of the cost of a hit. Racing calls may lose one. */
    long inputRuns;

    private final Inputs inputs;
    private final Memo inner;

    /** The inner cache if it has the default options, under which its one entry can be read directly. */
    private final @Nullable LastCallMemo single;

    private final @Nullable Memo outer;
    private final @Nullable Examiner examiner;
    private final boolean holdsWeakly;
    private volatile @Nullable Totals totals;

    /**
     * The default outer cache, built in because this is the hottest path. The field is plain: a record's fields are
     * final, so a racing reader sees a whole call, and an older one is as right as a newer one.
     */
    private @Nullable LastCall last;

    private volatile @Nullable Object lastResult = NONE;
    private volatile Increment.@Nullable Step lastStep;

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

    Layers(Definition definition, Settings settings, @Nullable Totals totals) {
        this.definition = definition;
        this.settings = settings;
        this.totals = totals;
        MemoFactory factory = settings.innerFactory();
        comparison = settings.memo().orElse(definition.inputs().equalities()).orElse(factory.settings());
        inner = factory.newMemo(comparison);
        outer = settings.newOuterMemo();
        holdsWeakly = factory instanceof WeakSettings;
        Probe total = totals == null ? null : totals.probe();
        Probe probe = total != null ? new Probe(total) : settings.newProbe(this::name);
        examiner = probe == null ? null : new Examiner(probe, definition, comparison);
        inputs = definition.inputs();
        boolean plain = examiner == null && definition.increment() == null && comparison.hasStandardEquality();
        single = plain && inner instanceof LastCallMemo memo ? memo : null;
    }

    @Nullable
    Object apply(Object state, @Nullable Object parameter) {
        LastCall call = last;
        if (call != null && call.state == state && call.parameter == parameter && examiner == null) {
            return call.result;
        }
        return lookUp(call, state, parameter);
    }

    private @Nullable Object lookUp(@Nullable LastCall call, Object state, @Nullable Object parameter) {
        Require.notNull(state, "applying a selector", "the state");
        if (examiner != null) {
            examiner.probe.onCall();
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
        return values == known.arguments ? known.result : fromValues(state, parameter, values);
    }

    private @Nullable Object fromValues(Object state, @Nullable Object parameter, @Nullable Object[] values) {
        if (examiner != null) {
            examiner.beforeLookup(state, parameter, values, inner);
        }
        return remember(inner.get(values, this));
    }

    /** The inner cache alone. */
    @Nullable
    Object memoizedResult(@Nullable Object[] values) {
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
        if (examiner != null) {
            examiner.probe.onCall();
        }
        if (own == null || first) {
            Object shared = fromValues(state, parameter, values);
            return own == null ? shared : own.get(values, unused -> shared);
        }
        if (examiner != null) {
            examiner.beforeLookup(state, parameter, values, inner);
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
        if (examiner != null) {
            examiner.probe.onCall();
            examiner.beforeLookup(state, null, values, inner);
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
        if (examiner != null) {
            examiner.afterComputing(values, result);
        }
        return result;
    }

    private Increment.Step step(Increment increment, Increment.@Nullable Step from, @Nullable Object[] values) {
        if (from != null && comparison.sameArguments(from.inputs, values)) {
            return from;
        }
        count(values);
        Increment.Step step = new Increment.Step(values, increment.next(from, values), comparison);
        lastStep = step;
        return step;
    }

    private void count(@Nullable Object[] values) {
        RECOMPUTATIONS.incrementAndGet(this);
        Totals shared = totals;
        if (shared != null) {
            shared.recomputations().increment();
        }
        if (examiner != null) {
            examiner.beforeComputing(values);
        }
    }

    private @Nullable Object remember(@Nullable Object result) {
        if (single == null && lastResult != result) {
            lastResult = holdsWeakly && result != null ? new WeakResult(result) : result;
        }
        return result;
    }

    Option<Object> lastResult() {
        if (single != null) {
            return Option.of(single.last()).map(call -> call.result);
        }
        Object held = lastResult;
        if (held instanceof WeakResult weak) {
            return Option.of(weak.get());
        }
        return held == NONE ? Option.none() : Option.some(held);
    }

    /** Counts into a family's totals from now on, unless this already counts into others. */
    synchronized boolean join(Totals family) {
        if (totals == null) {
            totals = family;
        }
        return family.equals(totals);
    }

    void clear() {
        if (examiner != null) {
            examiner.onClear(inner.size());
        }
        inner.clear();
        if (outer != null) {
            outer.clear();
        }
        last = null;
        lastStep = null;
        lastResult = NONE;
    }

    Option<Diagnostics.Stats> stats() {
        return examiner == null ? Option.none() : Option.some(examiner.probe.stats(inner.size()));
    }

    String name() {
        String name = settings.name();
        return name != null ? name : definition.describe();
    }
}
