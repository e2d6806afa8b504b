package dev.weir.simulation.app;

/**
 * The script of one run of an effect. It estimates the issue {@code outputs} times, each after {@code millis}, and ends
 * with the last.
 */
public record Job(int number, Lane lane, long issue, int millis, int outputs, Ending ending) {
    /** The effect that takes the job. */
    public enum Lane {
        PARALLEL,
        QUEUE,
        LATEST,
        IGNORE,
        /** A general effect that runs one job after another. */
        PIPELINE,
        /** A general effect for one class, whose jobs end at once. So it can fail without losing any. */
        RELAY
    }

    public enum Ending {
        COMPLETES,
        /** The output ends in an error. */
        FAILS,
        /** The handler throws, so there is no output. */
        THROWS,
        /** The same with an error that Reactor does not signal. */
        CRASHES,
        /** The reducer refuses the first output, and the run goes on. */
        FIRST_REFUSED
    }

    /** The action that starts it. */
    public Action.StartJob action() {
        return switch (lane) {
            case PARALLEL -> new Action.StartParallel(this);
            case QUEUE -> new Action.StartQueued(this);
            case LATEST -> new Action.StartLatest(this);
            case IGNORE -> new Action.StartUnlessBusy(this);
            case PIPELINE -> new Action.StartInPipeline(this);
            case RELAY -> new Action.StartInRelay(this);
        };
    }

    /** Only jobs of one lane with equal keys overlap. */
    public int key() {
        return lane != Lane.PARALLEL && lane != Lane.PIPELINE && issue % 4 == 0 ? 1 : 0;
    }

    /** A general effect is not handed the state. */
    public boolean isGeneral() {
        return lane == Lane.PIPELINE || lane == Lane.RELAY;
    }

    /** An output, counted from 1. It depends on the state that the handler was given. */
    public Action.Estimated output(int index, int issuesAtStart) {
        boolean refused = ending == Ending.FIRST_REFUSED && index == 1;
        return new Action.Estimated(number, issue, refused ? -1 : issuesAtStart + index);
    }

    public PlannedFailure failure() {
        return new PlannedFailure("job " + number);
    }
}
