package dev.weir.simulation.model;

import dev.weir.simulation.app.Action;
import dev.weir.simulation.app.Job;
import dev.weir.simulation.support.Coverage;
import dev.weir.simulation.support.Expectations;
import dev.weir.simulation.support.Situation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * The overlaps, as lists of jobs that count down. The order of commits decides which jobs are due to start. Delivery
 * decides when they do, so the model is told of that, and says what is due at each millisecond from then on.
 */
final class ModelEffects {
    private final List<Run> runs = new ArrayList<>();
    private final Consumer<Action.Output> emits;
    private final Expectations due;
    private final Coverage coverage;

    private static final class Run {
        final Job job;
        final int issuesAtStart;
        boolean isDue;
        boolean started;

        /** Its output is refused, but it goes on until the job that cancels it is delivered. */
        boolean superseded;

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
            admit(new Run(
                    start.job(), start.job().isGeneral() ? 0 : after.issues().size()));
        }
    }

    private List<Run> overlapping(Job job) {
        return runs.stream()
                .filter(run -> run.job.lane() == job.lane() && run.job.key() == job.key())
                .toList();
    }

    private void admit(Run run) {
        Job job = run.job;
        List<Run> earlier = overlapping(job);
        coverage.meetIf(
                runs.stream().anyMatch(other -> other.job.lane() == job.lane() && other.job.key() != job.key()),
                Situation.JOBS_WITH_TWO_KEYS);
        if (!earlier.isEmpty()) {
            switch (job.lane()) {
                case PARALLEL, RELAY -> coverage.meet(Situation.JOBS_IN_PARALLEL);
                case QUEUE, PIPELINE -> {
                    coverage.meet(Situation.JOB_WAITED);
                    runs.add(run);
                    return;
                }
                case LATEST -> {
                    coverage.meet(Situation.JOB_CANCELLED);
                    earlier.forEach(other -> other.superseded = true);
                }
                case IGNORE -> {
                    coverage.meet(Situation.JOB_DROPPED);
                    return;
                }
            }
        }
        runs.add(run);
        makeDue(run);
    }

    private void makeDue(Run run) {
        if (!run.isDue) {
            run.isDue = true;
            due.expect(new Expectations.Start(run.job.number()));
        }
    }

    void onStart(Job job) {
        due.happened(new Expectations.Start(job.number()));
        if (job.lane() == Job.Lane.LATEST) {
            runs.removeAll(overlapping(job).stream().filter(run -> run.started).toList());
        }
        for (Run run : overlapping(job)) {
            if (run.job.equals(job)) {
                run.started = true;
                advance(run);
            }
        }
    }

    void passMillisecond() {
        for (Run run : runs.stream().filter(run -> run.started).toList()) {
            run.age++;
            advance(run);
        }
    }

    int unfinished(Job.Lane lane) {
        return (int) runs.stream().filter(run -> run.job.lane() == lane).count();
    }

    private void advance(Run run) {
        if (emitWhatIsDue(run)) {
            runs.remove(run);
            overlapping(run.job).stream().findFirst().ifPresent(this::makeDue);
        }
    }

    /** Returns true if the run has ended. */
    private boolean emitWhatIsDue(Run run) {
        Job job = run.job;
        if (job.ending() == Job.Ending.THROWS || job.ending() == Job.Ending.CRASHES) {
            coverage.meetIf(job.isGeneral() && job.ending() == Job.Ending.CRASHES, Situation.PIPELINE_CRASHED);
            fail(job, Situation.HANDLER_THREW);
            return true;
        }
        while (run.emitted < job.outputs() && run.age >= (run.emitted + 1) * job.millis()) {
            Action.Output output = job.output(++run.emitted, run.issuesAtStart);
            if (run.superseded) {
                coverage.meet(Situation.STALE_OUTPUT);
            } else {
                emits.accept(output);
            }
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
