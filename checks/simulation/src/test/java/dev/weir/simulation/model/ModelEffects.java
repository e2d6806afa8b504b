package dev.weir.simulation.model;

import dev.weir.simulation.app.Action;
import dev.weir.simulation.app.Job;
import dev.weir.simulation.support.Coverage;
import dev.weir.simulation.support.Expectations;
import dev.weir.simulation.support.Situation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/** The overlaps, as lists of jobs that count down. It says what is due at each millisecond. */
final class ModelEffects {
    private final Map<Job.Lane, List<Run>> lanes = new TreeMap<>();
    private final Consumer<Action.Output> emits;
    private final Expectations due;
    private final Coverage coverage;

    private static final class Run {
        final Job job;
        final int issuesAtStart;
        int age;
        int emitted;

        Run(Job job, int issuesAtStart) {
            this.job = job;
            this.issuesAtStart = issuesAtStart;
        }
    }

    ModelEffects(Consumer<Action.Output> emits, Expectations due, Coverage coverage) {
        this.emits = emits;
        this.due = due;
        this.coverage = coverage;
    }

    void onCommit(Action action, ModelApp after) {
        if (action instanceof Action.LoadTeam load) {
            due.expect(new Expectations.Load(load.team()));
        } else if (action instanceof Action.StartJob start) {
            // A general effect is not handed the state.
            start(
                    start.job(),
                    start.job().lane() == Job.Lane.PIPELINE ? 0 : after.issues().size());
        }
    }

    private void start(Job job, int issuesAtStart) {
        List<Run> runs = lanes.computeIfAbsent(job.lane(), unused -> new ArrayList<>());
        if (!runs.isEmpty()) {
            switch (job.lane()) {
                case PARALLEL -> coverage.meet(Situation.JOBS_IN_PARALLEL);
                case QUEUE, PIPELINE -> coverage.meet(Situation.JOB_WAITED);
                case LATEST -> {
                    coverage.meet(Situation.JOB_CANCELLED);
                    runs.clear();
                }
                case IGNORE -> {
                    coverage.meet(Situation.JOB_DROPPED);
                    return;
                }
            }
        }
        runs.add(new Run(job, issuesAtStart));
        settle(job.lane(), runs);
    }

    void passMillisecond() {
        lanes.forEach((lane, runs) -> {
            active(lane, runs).forEach(run -> run.age++);
            settle(lane, runs);
        });
    }

    private static List<Run> active(Job.Lane lane, List<Run> runs) {
        return lane == Job.Lane.PARALLEL ? runs : runs.subList(0, Math.min(1, runs.size()));
    }

    /** A run that ends lets the next one start, which may end at once too. */
    private void settle(Job.Lane lane, List<Run> runs) {
        boolean ended = true;
        while (ended) {
            ended = active(lane, runs).removeIf(this::emitWhatIsDue);
        }
    }

    /** Returns true if the run has ended. */
    private boolean emitWhatIsDue(Run run) {
        Job job = run.job;
        if (job.ending() == Job.Ending.THROWS) {
            fail(job, Situation.HANDLER_THREW);
            return true;
        }
        while (run.emitted < job.outputs() && run.age >= (run.emitted + 1) * job.millis()) {
            emits.accept(job.output(++run.emitted, run.issuesAtStart));
        }
        boolean ended = run.emitted == job.outputs();
        if (ended && job.ending() == Job.Ending.FAILS) {
            fail(job, Situation.JOB_FAILED);
        }
        return ended;
    }

    private void fail(Job job, Situation how) {
        coverage.meet(how);
        due.expect(new Expectations.Report(job.failure().getMessage()));
    }
}
