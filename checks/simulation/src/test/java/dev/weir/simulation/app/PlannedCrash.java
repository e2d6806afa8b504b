package dev.weir.simulation.app;

/** A {@link PlannedFailure} of the kind that Reactor throws instead of signalling it. */
public final class PlannedCrash extends LinkageError {
    private static final long serialVersionUID = 1;

    PlannedCrash(String what) {
        super(what);
        // Reactor logs it.
        setStackTrace(new StackTraceElement[0]);
    }
}
