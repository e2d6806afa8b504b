package dev.weir.benchmarks;

import java.util.List;

/** The ratios of the request cache's lists, and of its price beside a cache that does not normalize. */
final class RequestTargets {
    static final List<Target> ALL = List.of(
            longer("Put under a watched list", "put", "list", 3),
            longer("Put under a fed table", "put", "table", 3),
            longer("Hiding a row of a watched list", "hideAndShow", "list", 3),
            longer("Put under a query that hands a list on", "put", "handedOn", 3),
            longer("Hiding a row of a fed table", "hideAndShow", "table", 3),
            new Target(
                    "Request hit, against Caffeine's whole responses",
                    "Requests.hit requests=10000",
                    List.of("Requests.caffeineHit requests=10000"),
                    Target.REPORTED));

    private RequestTargets() {}

    private static Target longer(String workload, String benchmark, String kind, double atMost) {
        String name = "WatchedList." + benchmark + " kind=" + kind + " rows=";
        return new Target(workload + ", 100 times the rows", name + 100_000, List.of(name + 1_000), atMost);
    }
}
