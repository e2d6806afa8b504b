package dev.weir.devtools.activity;

import dev.weir.devtools.history.HistoryRow;
import dev.weir.devtools.history.Mark;
import dev.weir.devtools.history.Recorder;
import dev.weir.devtools.history.Timeline;
import dev.weir.devtools.history.Trace;
import dev.weir.devtools.history.Witness;
import dev.weir.selectors.graph.SelectorGraph;
import dev.weir.selectors.graph.Tracer;
import dev.weir.selectors.support.Erased;
import dev.weir.store.Reducer;
import dev.weir.store.StoreMonitor;
import dev.weir.store.probe.Probe;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Notes what a store does while an inspector runs.
 *
 * <p>An action that the {@link Sampler} admits gets its trace as it is reduced, and the recorder takes that under the same
 * hold of the store's lock. Its selectors run later, so the commit's number is queued for the deliverer, which measures just
 * those commits. Failures and runs are never sampled. They go to logs whose monitors cover no call to anything else.
 */
final class StoreProbe<S, A> implements Probe.Debugger<S, A>, Witness<A> {
    private final Recorder<S, A> recorder;
    private final Activity<S, A> activity;
    private final StoreMonitor monitor;
    private final Tracer tracer = new Tracer(Glance::of, this::onSelectorFailure);
    private final Queue<Sample> undelivered = new ConcurrentLinkedQueue<>();
    private final RunLog.Causes causes = this::findCause;

    // Under the store's lock.
    private final Sampler sampler = new Sampler();
    private @Nullable IdentityHashMap<A, Trace> traces;
    private Trace.@Nullable Selection selection;

    // The deliverer's own.
    private final List<Failure> selectorFailures = new ArrayList<>();
    private boolean isAdvancing;

    private record Sample(long commit, Trace.Selection selection) {}

    private record Failure(String selector, Throwable cause) {}

    StoreProbe(Recorder<S, A> recorder, Activity<S, A> activity, StoreMonitor monitor) {
        this.recorder = recorder;
        this.activity = activity;
        this.monitor = monitor;
    }

    @Override
    public Tracer tracer() {
        return tracer;
    }

    @Override
    public S reduce(Reducer<S, A> reducer, S state, A action, StoreMonitor.@Nullable Run emitter) {
        try {
            if (sampler.admits(action.getClass(), Thread.currentThread().getId(), recorder.millis())) {
                return measured(reducer, state, action, emitter);
            }
            if (emitter != null) {
                keep(action, traceOf(emitter, null));
            }
            return reducer.reduce(state, action);
        } catch (Throwable failure) {
            traces = null;
            addDispatch(Incident.Kind.REDUCER, action, failure, emitter);
            throw failure;
        }
    }

    private S measured(Reducer<S, A> reducer, S state, A action, StoreMonitor.@Nullable Run emitter) {
        long start = System.nanoTime();
        S after = reducer.reduce(state, action);
        keepMeasured(action, System.nanoTime() - start, emitter);
        return after;
    }

    @Override
    public void onReduced(A action, long nanos, @Nullable Throwable failure, StoreMonitor.@Nullable Run emitter) {
        if (failure != null) {
            addDispatch(Incident.Kind.REDUCER, action, failure, emitter);
        } else if (sampler.admits(action.getClass(), Thread.currentThread().getId(), recorder.millis())) {
            keepMeasured(action, nanos, emitter);
        } else if (emitter != null) {
            keep(action, traceOf(emitter, null));
        }
    }

    private void keepMeasured(A action, long nanos, StoreMonitor.@Nullable Run emitter) {
        activity.reducerCosts().add(action, nanos);
        if (selection == null) {
            selection = new Trace.Selection();
        }
        keep(action, traceOf(emitter, new Trace.Measures(nanos, selection)));
    }

    private void keep(A action, Trace trace) {
        if (traces == null) {
            traces = new IdentityHashMap<>(2);
        }
        traces.put(action, trace);
    }

    private Trace traceOf(StoreMonitor.@Nullable Run emitter, Trace.@Nullable Measures measures) {
        String thread = Thread.currentThread().getName();
        if (emitter == null) {
            return new Trace(thread, new Throwable(), null, measures);
        }
        StoreMonitor.EffectStats effect = emitter.effect();
        Mark cause = activity.runs().causeOf(emitter, causes);
        return new Trace(thread, null, new Trace.Emission(effect.name(), effect.isGeneral(), cause), measures);
    }

    @Override
    public @Nullable IdentityHashMap<A, Trace> takeTraces(int actions) {
        IdentityHashMap<A, Trace> taken = traces;
        if (taken == null) {
            return null;
        }
        if (selection != null) {
            selection.setActions(actions);
            undelivered.add(new Sample(monitor.commits() + 1, selection));
        }
        traces = null;
        selection = null;
        return taken;
    }

    @Override
    public void advance(SelectorGraph graph, long commit, Object state, boolean changed) {
        Sample next = undelivered.peek();
        isAdvancing = true;
        try {
            if (next != null && next.commit <= commit) {
                undelivered.remove();
                next.selection.setSteps(changed ? graph.advanceMeasured(state) : List.of());
            } else if (changed) {
                graph.advance(state);
            }
        } finally {
            isAdvancing = false;
        }
        if (!selectorFailures.isEmpty()) {
            fileSelectorFailures(firstEntryWith(state));
        }
    }

    private void onSelectorFailure(String selector, Throwable cause) {
        selectorFailures.add(new Failure(selector, cause));
        if (!isAdvancing) {
            fileSelectorFailures(null);
        }
    }

    private void fileSelectorFailures(@Nullable Mark about) {
        selectorFailures.forEach(failure -> add(Incident.Kind.SELECTOR, failure.selector, failure.cause, about, null));
        selectorFailures.clear();
    }

    /** Later actions that changed nothing have the same state. */
    private @Nullable Mark firstEntryWith(Object state) {
        Timeline<S, A> timeline = recorder.timeline("inspect");
        int position = newest(timeline, row -> row.state() == state);
        while (position > 0 && timeline.row(position - 1).state() == state) {
            position--;
        }
        return position > 0 ? timeline.markOf(position) : null;
    }

    /** A run is first heard of as its action is committed, when that is the newest of its equals. */
    private @Nullable Mark findCause(StoreMonitor.Run run) {
        Object action = run.action().getOrNull();
        Timeline<S, A> timeline = recorder.timeline("inspect");
        int position = action == null || timeline.isPaused()
                ? 0
                : newest(timeline, row -> row.action().getOrNull() == action);
        return position > 0 ? timeline.markOf(position) : null;
    }

    /** The position of the newest such entry, or 0. */
    private int newest(Timeline<S, A> timeline, Predicate<HistoryRow<S, A>> test) {
        int position = timeline.size() - 1;
        while (position > 0 && !test.test(timeline.row(position))) {
            position--;
        }
        return position;
    }

    @Override
    public void onRefused(A action, Throwable failure, StoreMonitor.@Nullable Run emitter) {
        if (!activity.incidents().has(failure)) {
            addDispatch(Incident.Kind.REFUSAL, action, failure, emitter);
        }
    }

    @Override
    public void onMiddlewareFailure(A action, Throwable failure, StoreMonitor.@Nullable Run emitter) {
        if (!activity.incidents().has(failure)) {
            addDispatch(Incident.Kind.MIDDLEWARE, action, failure, emitter);
        }
    }

    @Override
    public void onRun(StoreMonitor.Run run, StoreMonitor.Status status) {
        activity.runs().note(run, status, causes);
    }

    @Override
    public void onRunFailure(StoreMonitor.Run run, Throwable failure) {
        activity.runs().noteFailure(run, failure);
        add(
                Incident.Kind.EFFECT,
                run.effect().name(),
                failure,
                activity.runs().causeOf(run, causes),
                Erased.cast(run.action().getOrNull()));
    }

    @Override
    public void onReport(Throwable failure) {
        if (!activity.incidents().has(failure)) {
            add(Incident.Kind.REPORT, "", failure, null, null);
        }
    }

    private void addDispatch(Incident.Kind kind, A action, Throwable failure, StoreMonitor.@Nullable Run emitter) {
        Trace trace = traceOf(emitter, null);
        Mark after = newestEntry();
        long now = System.currentTimeMillis();
        activity.incidents().add(number -> new Incident<>(number, kind, "", failure, now, after, null, action, trace));
    }

    /** It takes along what its entry says of the action, since newer entries may push that out. */
    private void add(Incident.Kind kind, String source, Throwable failure, @Nullable Mark about, @Nullable A known) {
        Timeline<S, A> timeline = recorder.timeline("inspect");
        HistoryRow<S, A> row = timeline.row(timeline.find(about).orElse(0));
        A action = known != null ? known : row.action().getOrNull();
        Mark after = newestEntry();
        long now = System.currentTimeMillis();
        activity.incidents()
                .add(number -> new Incident<>(number, kind, source, failure, now, after, about, action, row.trace()));
    }

    private Mark newestEntry() {
        Timeline<S, A> timeline = recorder.timeline("inspect");
        return timeline.markOf(timeline.size() - 1);
    }
}
