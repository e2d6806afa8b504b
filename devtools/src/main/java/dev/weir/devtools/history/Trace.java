package dev.weir.devtools.history;

import dev.weir.selectors.graph.Tracer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where an action came from, and what it cost.
 *
 * @param stack made during the dispatch, and turned into lines only when somebody looks
 * @param measures null if the action came in a burst and was not among the samples
 */
public record Trace(
        String thread,
        @Nullable Throwable stack,
        @Nullable Emission emission,
        @Nullable Measures measures) {

    /**
     * The run of an effect that emitted an action.
     *
     * @param cause the action that the run was for, if it had one and that was recorded
     */
    public record Emission(
            String effect, boolean isGeneral, @Nullable Mark cause) {}

    public record Measures(long reducerNanos, Selection selection) {}

    /** What the selectors did for one commit. The commit's rows share it, and the deliverer fills it in afterwards. */
    public static final class Selection {
        private volatile int actions;
        private volatile @Nullable List<Tracer.Step> steps;

        /** How many actions the commit had. */
        public int actions() {
            return actions;
        }

        /** Null until the commit has been delivered. */
        public @Nullable List<Tracer.Step> steps() {
            return steps;
        }

        public void setActions(int count) {
            actions = count;
        }

        public void setSteps(List<Tracer.Step> taken) {
            steps = taken;
        }
    }
}
