package dev.weir.examples.desktop;

import dev.weir.store.Store;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import javax.swing.SwingUtilities;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * Measures how long an event waits for Swing's thread: at rest, during a scan of {@code -Ddesktop.folder}, during a
 * sort, and while a search is typed and deleted again.
 */
public final class Responsiveness {
    private static final Duration PACE = Duration.ofMillis(10);

    private Responsiveness() {}

    public static void main(String[] arguments) throws IOException, InterruptedException, InvocationTargetException {
        DiskUsage application = new DiskUsage(Files.createTempDirectory("disk-usage"));
        Store<App, Action> store = application.store;
        SwingUtilities.invokeAndWait(() -> application.openWindow(link -> {}, () -> {}));
        Mono.delay(Duration.ofSeconds(2)).block();
        String folder = Main.option("folder").getOrElse(System.getProperty("java.home"));

        measure("At rest", Mono.delay(Duration.ofSeconds(2)));
        measure(
                "Scanning",
                after(store, new Action.StartScan(folder), app -> app.scan().status() != App.Status.RUNNING));
        measure("Sorting", after(store, new Action.SortBy(Column.NAME), app -> true));
        for (int round = 0; round < 2; round++) {
            for (String text : List.of("r", "re", "rep", "re", "r", "")) {
                measure("'" + text + "'", after(store, new Action.Typed(text), app -> !app.isSearching()));
            }
        }
        System.out.println(store.state().files().size() + " files");
        System.exit(0);
    }

    /** Dispatches the action, and signals once the selectors have reached a later state that passes the test. */
    private static Publisher<?> after(Store<App, Action> store, Action action, Predicate<App> done) {
        return store.transitions()
                .doOnSubscribe(subscription -> store.dispatch(action))
                .filter(transition -> done.test(transition.after()));
    }

    /**
     * An event's wait counts from when it was due, so a stall of the whole JVM counts for every event that it holds up.
     */
    private static void measure(String phase, Publisher<?> end) {
        AtomicLong start = new AtomicLong();
        List<Long> waits = Objects.requireNonNull(Flux.interval(PACE)
                .doFirst(() -> start.set(System.nanoTime()))
                .takeUntilOther(end)
                .flatMap(tick -> lateness(start.get() + (tick + 1) * PACE.toNanos()), Integer.MAX_VALUE)
                .defaultIfEmpty(0L)
                .collectSortedList()
                .block());
        System.out.printf(
                "%-8s took %5.2f s; an event waited %d ms at the median, %d ms at the 99th percentile, %d ms at most%n",
                phase,
                (System.nanoTime() - start.get()) / 1e9,
                waits.get(waits.size() / 2),
                waits.get(waits.size() * 99 / 100),
                waits.get(waits.size() - 1));
    }

    private static Mono<Long> lateness(long due) {
        return Mono.create(
                sink -> SwingUtilities.invokeLater(() -> sink.success((System.nanoTime() - due) / 1_000_000)));
    }
}
