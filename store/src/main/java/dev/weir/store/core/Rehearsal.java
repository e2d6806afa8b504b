package dev.weir.store.core;

import dev.weir.store.Reducer;
import dev.weir.store.StoreMonitor;
import dev.weir.store.probe.Probe;
import dev.weir.store.reducers.Reductions;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the reducer has made of some actions, to be committed later without running it again. */
public final class Rehearsal<S, A> {
    private final List<Step<S, A>> steps = new ArrayList<>(1);
    private final S before;
    private @Nullable Refusal<A> refusal;

    private record Step<S, A>(A action, S after, long nanos) {}

    /** The time is negative if a plugin has refused, and not the reducer. */
    private record Refusal<A>(A action, Throwable failure, long nanos) {}

    Rehearsal(S before) {
        this.before = before;
    }

    void run(List<A> actions, Reducer<S, A> reducer, Plugins<S, A> plugins) {
        for (A action : actions) {
            boolean isAdmitted = false;
            long start = System.nanoTime();
            try {
                plugins.requireAccepted(action, null);
                isAdmitted = true;
                S after = Reductions.checked(reducer.reduce(after(), action), action, "the reducer");
                steps.add(new Step<>(action, after, System.nanoTime() - start));
            } catch (Throwable failure) {
                steps.clear();
                refusal = new Refusal<>(action, failure, isAdmitted ? System.nanoTime() - start : -1);
                return;
            }
        }
    }

    public S after() {
        return steps.isEmpty() ? before : steps.get(steps.size() - 1).after();
    }

    /** What the reducer or a plugin threw. */
    public @Nullable Throwable failure() {
        return refusal == null ? null : refusal.failure();
    }

    void playOn(Draft<S, A> draft) {
        steps.forEach(step -> draft.applyReduced(step.action(), step.after(), step.nanos()));
    }

    void showRefusal(@Nullable Probe<S, A> probe, StoreMonitor.@Nullable Run emitter) {
        if (probe != null && refusal != null) {
            if (refusal.nanos() >= 0) {
                probe.onReduced(refusal.action(), refusal.nanos(), refusal.failure(), emitter);
            }
            probe.onRefused(refusal.action(), refusal.failure(), emitter);
        }
    }
}
