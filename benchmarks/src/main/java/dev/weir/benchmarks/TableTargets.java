package dev.weir.benchmarks;

import static dev.weir.benchmarks.Target.REPORTED;

import java.util.ArrayList;
import java.util.List;

/** The targets for whole tables and joins. They are set for 100,000 rows, and reported for a million. */
final class TableTargets {
    private static final int SMALL = 100_000;

    private final List<Target> targets = new ArrayList<>();
    private int rows;

    private TableTargets() {}

    static List<Target> all() {
        TableTargets all = new TableTargets();
        for (int rows : List.of(SMALL, 10 * SMALL)) {
            all.rows = rows;
            all.addWholeTable();
            all.addEdits();
        }
        all.addRest();
        return List.copyOf(all.targets);
    }

    /** In a figure's name, {@code %d} stands for the rows. */
    private void add(String workload, double atMost, String subject, String... baselines) {
        targets.add(new Target(
                (rows == SMALL ? "" : "1M: ") + workload,
                subject.formatted(rows),
                List.of(baselines).stream().map(name -> name.formatted(rows)).toList(),
                rows == SMALL ? atMost : REPORTED));
    }

    private void addPair(String workload, double atMost, String type) {
        add(workload, atMost, type + ".weir rows=%d", type + ".plain rows=%d");
    }

    private void addWholeTable() {
        addPair("Entities.of", 2, "WholeTable.Build");
        addPair("Iterating", 2, "WholeTable.Iterate");
        addPair("Looking up each key", REPORTED, "WholeTable.Lookup");
        addPair("Reloading equal rows", REPORTED, "WholeTable.Reload");
        addPair("First sums of groups", 3, "WholeTable.GroupSums");
        addPair("First least row", REPORTED, "WholeTable.Least");
        addPair("updateAll under filter and sum", 3, "WholeTable.UpdateAll");
        for (String typed : List.of(">e", "e>er", "er>e", "e>")) {
            addListing("Search " + typed, "Listing.Search.change keeper=%s rows=%%d typed=" + typed);
        }
        addListing("Sort order", "Listing.Order.change keeper=%s rows=%%d");
        addPair("First page of two joins", 3, "Joins.First");
    }

    private void addListing(String workload, String name) {
        for (String weir : List.of("WEIR", "WEIR_WHOLE")) {
            String reading = workload + (weir.equals("WEIR") ? ", top 50" : ", whole list");
            add(reading, 1.5, name.formatted(weir), name.formatted("PLAIN"));
            add(
                    reading + ", against Glazed Lists",
                    REPORTED,
                    name.formatted(weir),
                    name.formatted("GLAZED"),
                    name.formatted("GLAZED_SORTED_FIRST"));
        }
    }

    private void addEdits() {
        String edit = "KeyedEdit.%s.edit rows=%%d";
        add(
                "Edit under filter and sum, against a Vavr put",
                3,
                edit.formatted("WeirFilterSum"),
                edit.formatted("BareVavr"));
        add(
                "Edit under filter and sort, against Glazed Lists",
                REPORTED,
                edit.formatted("WeirFilterSort"),
                edit.formatted("GlazedFilterSort"));
        add(
                "Moving to one spot, against anywhere",
                REPORTED,
                edit.formatted("MoveToOneSpot"),
                edit.formatted("MoveAnywhere"));
        for (String change : List.of("renameUser", "addComment")) {
            add(change + " under two joins", 0.001, "Joins.Edit." + change + " rows=%d", "Joins.First.plain rows=%d");
        }
    }

    private void addRest() {
        rows = SMALL;
        for (String change : List.of("renameUser", "addComment")) {
            String name = "Joins.Edit." + change + " rows=%d";
            add("Ten times the rows, " + change, 3, name + "0", name);
        }
        add("Keys of one hash code", REPORTED, "Collisions.weir", "Collisions.plain");
        for (Sweep.Work work : Sweep.Work.values()) {
            for (String percent : List.of("0.01", "1", "10", "50", "100")) {
                String name = "Sweep.%s.change percent=" + percent + " work=" + work;
                add(work + " with " + percent + "% changed", REPORTED, name.formatted("Weir"), name.formatted("Plain"));
            }
        }
    }
}
