package dev.weir.simulation.support;

import java.util.ArrayList;
import java.util.List;

/** Events that are due at this instant, in any order. Each must happen once, and nothing else may. */
public final class Expectations {
    private final List<Object> open = new ArrayList<>();
    private final Findings findings;

    /** The store's error handler hears of a failure. */
    public record Report(String failure) {
        public static final Report LOCKED = new Report("locked");
    }

    /** The effect that loads a team is called. */
    public record Load(int team) {}

    /** An effect starts the job with this number. */
    public record Start(int job) {}

    public Expectations(Findings findings) {
        this.findings = findings;
    }

    public void expect(Object event) {
        open.add(event);
    }

    public void happened(Object event) {
        findings.require(open.remove(event), () -> event + " was not due. Due are " + open);
    }

    public void requireAllHappened() {
        findings.require(open.isEmpty(), () -> "these were due, and have not happened: " + open);
    }
}
