package dev.weir.benchmarks;

import java.io.IOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** Runs the benchmarks, with JMH's own arguments, and holds the figures of that one run against the targets. */
public final class Report {
    private Report() {}

    public static void main(String[] arguments)
            throws RunnerException, CommandLineOptionException, IOException, InterruptedException {
        var options = new OptionsBuilder()
                .parent(new CommandLineOptions(arguments))
                .addProfiler(GCProfiler.class)
                .shouldFailOnError(true)
                .build();
        Collection<RunResult> results = new Runner(options).run();

        Map<String, Double> nanos = new HashMap<>();
        System.out.printf(Locale.ROOT, "%n%-74s %16s %12s %14s%n", "Figures", "ns", "error", "bytes");
        for (RunResult result : results) {
            Result<?> time = result.getPrimaryResult();
            Result<?> allocated = result.getSecondaryResults().get("gc.alloc.rate.norm");
            // A throughput is shown as the time for one operation, with all threads together.
            boolean isRate = result.getParams().getMode() == Mode.Throughput;
            double score = isRate ? 1 / time.getScore() : time.getScore();
            nanos.put(nameOf(result), score);
            System.out.printf(
                    Locale.ROOT,
                    "%-74s %,16.1f %,12.1f %,14.0f%n",
                    nameOf(result),
                    score,
                    time.getScoreError() * score / time.getScore(),
                    allocated == null ? Double.NaN : allocated.getScore());
        }

        System.out.printf("%nRatios%n");
        Stream.of(Target.ALL, TableTargets.all(), RequestTargets.ALL, SavingTargets.all())
                .flatMap(List::stream)
                .forEach(target -> target.judge(nanos).forEach(System.out::println));
        for (int rows : List.of(100_000, 1_000_000)) {
            if (nanos.containsKey("WholeTable.Build.weir rows=" + rows)) {
                Footprint.print(rows);
            }
            for (String kind : SavedRows.KINDS) {
                if (nanos.containsKey("Loading.open kind=" + kind + " rows=" + rows)) {
                    SavingFootprint.printHeap(kind, rows);
                }
            }
        }
        if (nanos.keySet().stream().anyMatch(name -> name.startsWith("Subscribing."))) {
            System.out.printf(
                    Locale.ROOT,
                    "Bytes held for each stream: %.0f (at most 1,024)%n",
                    Subscribing.bytesHeldPerStream());
        }
        if (nanos.containsKey("Saving.flushOneEdit")) {
            System.out.printf(
                    Locale.ROOT, "Bytes written for each edit: %.0f (under 1,024)%n", Saving.bytesWrittenPerEdit());
            SavingFootprint.printHistory(100_000);
        }
    }

    private static String nameOf(RunResult result) {
        var parameters = result.getParams();
        return parameters.getBenchmark().substring(Report.class.getPackageName().length() + 1)
                + parameters.getParamsKeys().stream()
                        .map(key -> " " + key + "=" + parameters.getParam(key))
                        .collect(Collectors.joining());
    }
}
