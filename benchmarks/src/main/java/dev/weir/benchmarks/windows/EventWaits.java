package dev.weir.benchmarks.windows;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;

/**
 * Edits a table of 100,000 rows 10,000 times a second, and meanwhile posts an event to the toolkit every 2 ms. An event's
 * wait counts from when it was due, so a pause of the whole JVM counts for every event that it holds up. Each subject has
 * a JVM of its own; name some to run only those.
 */
public final class EventWaits {
    private static final List<String> SUBJECTS = List.of("swing", "glazed", "javafx", "one-row");
    private static final int ROWS = 100_000;
    private static final int EDITS_PER_MILLISECOND = 10;
    private static final long MILLISECOND = 1_000_000;
    private static final long EVENT_PACE = 2 * MILLISECOND;
    private static final double TARGET_MILLISECONDS = 16;

    private final SplittableRandom random = new SplittableRandom(1);
    private final Subject subject;
    private boolean descending;

    private EventWaits(String name) {
        List<Row> rows = IntStream.range(0, ROWS)
                .mapToObj(id -> id == 0 ? Row.clock() : Row.random(id, random))
                .toList();
        subject = switch (name) {
            case "swing" -> new SwingSubject(rows);
            case "glazed" -> new GlazedSubject(rows);
            case "javafx" -> new FxSubject(rows, true);
            case "one-row" -> new FxSubject(rows, false);
            default -> throw new IllegalArgumentException("There is no subject " + name + ". Name one of " + SUBJECTS);
        };
    }

    public static void main(String[] arguments) throws IOException, InterruptedException {
        if (arguments.length == 1) {
            EventWaits waits = new EventWaits(arguments[0]);
            CompletableFuture.runAsync(waits.subject::open, waits.subject::post).join();
            waits.measure(20, false);
            System.out.printf("%-7s edits           %s%n", arguments[0], waits.measure(15, false));
            System.out.printf("%-7s edits and sorts %s%n", arguments[0], waits.measure(8, true));
            // JavaFX would print a stack trace as it shuts down in the middle of a frame.
            Runtime.getRuntime().halt(0);
        }
        System.out.printf(
                Locale.ROOT,
                "Target: under edits, an event waits at most %.0f ms at the 99th percentile%n",
                TARGET_MILLISECONDS);
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        for (String name : arguments.length == 0 ? SUBJECTS : List.of(arguments)) {
            new ProcessBuilder(
                            java,
                            "-Xms3g",
                            "-Xmx3g",
                            "-cp",
                            System.getProperty("java.class.path"),
                            EventWaits.class.getName(),
                            name)
                    .inheritIO()
                    .start()
                    .waitFor();
        }
    }

    private String measure(int seconds, boolean sorts) throws InterruptedException {
        long start = System.nanoTime();
        long[] waits = new long[(int) (seconds * 1_000L * MILLISECOND / EVENT_PACE)];
        long[] ages = new long[waits.length];
        CountDownLatch handled = new CountDownLatch(waits.length);
        CompletableFuture<Integer> edits =
                CompletableFuture.supplyAsync(() -> edit(start, seconds, sorts), work -> new Thread(work).start());
        for (int i = 0; i < waits.length; i++) {
            int event = i;
            long due = start + event * EVENT_PACE;
            waitUntil(due);
            subject.post(() -> {
                waits[event] = System.nanoTime() - due;
                ages[event] = System.nanoTime() - subject.firstRow().editedAt();
                handled.countDown();
            });
        }
        handled.await();
        return String.format(
                Locale.ROOT,
                "%,6d edits a second; an event waits %.1f ms at the median, %.1f at the 99th percentile, %.0f at most;"
                        + " the table is %.0f ms old at the median, %.0f at the 99th percentile",
                edits.join() / seconds,
                percentile(waits, 50),
                percentile(waits, 99),
                percentile(waits, 100),
                percentile(ages, 50),
                percentile(ages, 99));
    }

    /** Returns how many edits it made in the time. With sorts, it turns the order round every other second. */
    private int edit(long start, int seconds, boolean sorts) {
        int milliseconds = 0;
        for (; System.nanoTime() - start < seconds * 1_000L * MILLISECOND; milliseconds++) {
            waitUntil(start + milliseconds * MILLISECOND);
            if (sorts && milliseconds % 2_000 == 1_000) {
                descending = !descending;
                subject.sort(descending);
            }
            subject.put(Row.clock());
            for (int i = 1; i < EDITS_PER_MILLISECOND; i++) {
                subject.put(Row.random(1 + random.nextInt(ROWS - 1), random));
            }
        }
        return milliseconds * EDITS_PER_MILLISECOND;
    }

    private static void waitUntil(long time) {
        while (time - System.nanoTime() > 0) {
            LockSupport.parkNanos(time - System.nanoTime());
        }
    }

    private static double percentile(long[] nanos, int percent) {
        long[] sorted = nanos.clone();
        Arrays.sort(sorted);
        return (double) sorted[(sorted.length - 1) * percent / 100] / MILLISECOND;
    }
}
