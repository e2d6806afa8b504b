package dev.weir.simulation.support;

import java.util.HashSet;
import java.util.Set;

/** The steps, views and situations that runs have met, by name. */
public final class Coverage {
    private final Set<String> met = new HashSet<>();

    public void meet(String name) {
        met.add(name);
    }

    public void meet(Situation situation) {
        meet(situation.name());
    }

    public void meetIf(boolean arose, Situation situation) {
        if (arose) {
            meet(situation);
        }
    }

    public boolean hasMet(String name) {
        return met.contains(name);
    }
}
