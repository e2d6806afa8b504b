package dev.weir.benchmarks;

import java.util.ArrayList;
import java.util.List;

/** The ratios of loading, and of a patch's cost in a larger state. */
final class SavingTargets {
    private SavingTargets() {}

    static List<Target> all() {
        List<Target> targets = new ArrayList<>();
        for (String kind : SavedRows.KINDS) {
            for (int rows : List.of(100_000, 1_000_000)) {
                String table = " kind=" + kind + " rows=" + rows;
                targets.add(new Target(
                        "Loading, against plain Jackson," + table,
                        "Loading.open" + table,
                        List.of("Loading.plainJackson" + table),
                        2));
            }
        }
        for (String work : List.of("diff", "apply")) {
            for (String state : List.of("record", "class", "Vector", "HashMap")) {
                targets.add(new Target(
                        "One edit's " + work + " in a " + state + ", 100 times the rows",
                        "Patching." + work + " rows=100000 state=" + state,
                        List.of("Patching." + work + " rows=1000 state=" + state),
                        Target.REPORTED));
            }
        }
        return targets;
    }
}
