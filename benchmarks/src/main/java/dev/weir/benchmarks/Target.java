package dev.weir.benchmarks;

import io.vavr.control.Option;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * A bound on the ratio of two figures from one run.
 *
 * @param baselines the fastest of these is what {@code subject} is divided by
 * @param atMost the largest ratio that meets the target, or NaN for a ratio that is only reported
 */
record Target(String workload, String subject, List<String> baselines, double atMost) {
    static final double REPORTED = Double.NaN;
    private static final String SMALL = ".edit rows=100000";
    private static final String LARGE = ".edit rows=1000000";

    static final List<Target> ALL = List.of(
            dispatch("Dispatch, against the fastest peer", "Dispatch", 1),
            of(
                    "Dispatch from 2 threads, against Mobius",
                    "Dispatch.TwoThreads.weir",
                    "Dispatch.TwoThreads.mobius",
                    1.25),
            of(
                    "Dispatch from 8 threads, against Mobius",
                    "Dispatch.EightThreads.weir",
                    "Dispatch.EightThreads.mobius",
                    1.25),
            of(
                    "Dispatch past an effect, against Mobius",
                    "EffectDispatch.weirPast",
                    "EffectDispatch.mobiusPast",
                    REPORTED),
            of(
                    "An effect's round trip, against Mobius",
                    "EffectDispatch.weirAnswered",
                    "EffectDispatch.mobiusAnswered",
                    REPORTED),
            of(
                    "Dispatch among many shapes, against the sink store",
                    "Dispatch.ManyShapes.weir",
                    "Dispatch.ManyShapes.sinkStore",
                    REPORTED),
            of("Selector hit, same root", "SelectorHit.weirSameRoot", "SelectorHit.minimalSameRoot", 3),
            of("Selector hit, new root", "SelectorHit.weirNewRoot", "SelectorHit.minimalNewRoot", 2),
            of(
                    "Selector hit among many shapes, same root",
                    "SelectorHit.ManyShapes.weirSameRoot",
                    "SelectorHit.ManyShapes.minimalSameRoot",
                    REPORTED),
            of(
                    "Selector hit among many shapes, new root",
                    "SelectorHit.ManyShapes.weirNewRoot",
                    "SelectorHit.ManyShapes.minimalNewRoot",
                    REPORTED),
            of("Nested edit by a lens", "NestedEdit.constant", "NestedEdit.byHand", 2),
            of("Nested edit by an inline lens", "NestedEdit.inline", "NestedEdit.byHand", 2),
            of("Nested update by a lens", "NestedEdit.update", "NestedEdit.byHand", 2),
            of("Edit of a row by an inline lens", "NestedEdit.row", "NestedEdit.rowByHand", REPORTED),
            of("Keyed hit", "CacheHit.weirKeyed", "CacheHit.caffeineBounded", 3),
            of("Weak hit", "CacheHit.weirWeak", "CacheHit.caffeineWeakKeys", 1),
            of(
                    "1,000 lambdas, one affected",
                    "LambdaSubscribers.weir affected=1",
                    "LambdaSubscribers.sinkStore affected=1",
                    1),
            of(
                    "1,000 lambdas, all affected",
                    "LambdaSubscribers.weir affected=1000",
                    "LambdaSubscribers.sinkStore affected=1000",
                    1),
            edit("Edit under byId", "WeirById", "SinkById", 0.001),
            edit("Edit under byId, always to a watched row", "WeirByIdWatched", "SinkById", REPORTED),
            edit("Edit under filter and sum", "WeirFilterSum", "RecomputeFilterSum", 0.001),
            edit("Edit under top 50, against sorting", "WeirTop", "RecomputeTop", 0.001),
            edit("Edit under top 50, against a heap", "WeirTop", "RecomputeTopByHeap", REPORTED),
            tenfold("Ten times the rows, byId", "WeirById", 3),
            tenfold("Ten times the rows, filter and sum", "WeirFilterSum", 3),
            tenfold("Ten times the rows, top 50", "WeirTop", 3),
            tenfold("Ten times the rows, the bare Vavr edit", "BareVavr", REPORTED),
            of(
                    "Ten times the streams",
                    "Subscribing.subscribeAndCancel streams=100000",
                    "Subscribing.subscribeAndCancel streams=10000",
                    REPORTED),
            of("Request hit, ten times the cache", "Requests.hit requests=100000", "Requests.hit requests=10000", 3),
            of(
                    "Entity update, ten times the cache",
                    "Requests.update requests=100000",
                    "Requests.update requests=10000",
                    3),
            of("Patch of one edit, against serializing", "Saving.patchOneEdit", "Saving.serializeState", 0.01),
            of("Synced edit, against serializing", "Saving.flushOneEdit", "Saving.serializeState", 0.01),
            of("Synced edit, against a bare synced append", "Saving.flushOneEdit", "Saving.bareSyncedAppend", REPORTED),
            of("Dispatch with persistence", "SavedDispatch.saved", "SavedDispatch.bare", 2),
            of("Table edit with persistence", "SavedDispatch.savedTable", "SavedDispatch.bareTable", REPORTED),
            of("Dispatch with a history", "RecordedDispatch.recorded", "RecordedDispatch.bare", 3),
            of("Dispatch with a history and an inspector", "RecordedDispatch.inspected", "RecordedDispatch.bare", 5));

    private static Target of(String workload, String subject, String baseline, double atMost) {
        return new Target(workload, subject, List.of(baseline), atMost);
    }

    private static Target dispatch(String workload, String type, double atMost) {
        return new Target(
                workload, type + ".weir", List.of(type + ".mobius", type + ".sinkStore", type + ".stateFlow"), atMost);
    }

    private static Target edit(String workload, String subject, String baseline, double atMost) {
        return of(workload, "OneEdit." + subject + SMALL, "OneEdit." + baseline + SMALL, atMost);
    }

    private static Target tenfold(String workload, String subject, double atMost) {
        return of(workload, "OneEdit." + subject + LARGE, "OneEdit." + subject + SMALL, atMost);
    }

    /** The line of the report, or {@code None} if the run left one of the figures out. */
    Option<String> judge(Map<String, Double> nanos) {
        Double measured = nanos.get(subject);
        if (measured == null || !nanos.keySet().containsAll(baselines)) {
            return Option.none();
        }
        double ratio =
                measured / Collections.min(baselines.stream().map(nanos::get).toList());
        String verdict = Double.isNaN(atMost) ? "" : (ratio <= atMost ? "met" : "MISSED") + " (" + times(atMost) + ")";
        return Option.some(String.format(Locale.ROOT, "%-62s %16s  %s", workload, times(ratio), verdict));
    }

    private static String times(double ratio) {
        return ratio < 0.1
                ? String.format(Locale.ROOT, "%,.0fx faster", 1 / ratio)
                : String.format(Locale.ROOT, "%.2fx the time", ratio);
    }
}
