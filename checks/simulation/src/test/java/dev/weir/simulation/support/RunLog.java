package dev.weir.simulation.support;

import java.util.ArrayList;
import java.util.List;

/** The steps of a run, each with its details. */
public final class RunLog {
    private static final int WIDTH = 200;

    private final List<String> lines = new ArrayList<>();

    public void step(int number, long millis, String name) {
        lines.add("step " + number + " at " + millis + " ms: " + name);
    }

    public void detail(Object what) {
        String text = String.valueOf(what);
        lines.add("    " + (text.length() > WIDTH ? text.substring(0, WIDTH) + "..." : text));
    }

    public List<String> lines() {
        return List.copyOf(lines);
    }

    public List<String> last(int count) {
        return List.copyOf(lines.subList(Math.max(0, lines.size() - count), lines.size()));
    }
}
