package dev.weir.simulation.app;

/** A failure that the simulation asked for. Any other exception is a finding. */
public final class PlannedFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    public PlannedFailure(String what) {
        super(what, null, false, false);
    }
}
