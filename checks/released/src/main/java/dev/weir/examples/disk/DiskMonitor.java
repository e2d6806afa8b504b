package dev.weir.examples.disk;

import dev.weir.devtools.HistorySnapshot;
import dev.weir.devtools.Inspector;
import dev.weir.devtools.TimeTravel;
import dev.weir.selectors.Entities;
import dev.weir.store.DispatchRefusedException;
import dev.weir.store.Store;
import io.vavr.control.Option;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/**
 * Shows what takes the space in a folder. Workers dispatch what they find into one store, and everything on the screen
 * is a selector's stream. Read {@link Disk} for the state and {@link DiskViews} for the selectors.
 */
public final class DiskMonitor implements AutoCloseable {
    private static final int WORKERS = 4;

    private final Store<Disk, DiskAction> store;
    private final Scheduler workers = Schedulers.fromExecutorService(Executors.newFixedThreadPool(WORKERS));
    private final AtomicInteger actions = new AtomicInteger();
    private final Option<TimeTravel<Disk, DiskAction>> history;
    private final Path root;
    private final Terminal terminal;
    private final List<Panel<?>> panels;
    private final Panel<?> totals;

    DiskMonitor(Path root, Terminal terminal, Option<TimeTravel<Disk, DiskAction>> history) {
        this.history = history;
        this.store = history.toList()
                .foldLeft(Store.builder(Disk.EMPTY, Disk.REDUCER), Store.Builder::plugin)
                .build();
        this.root = root;
        this.terminal = terminal;
        this.panels = List.of(
                new Panel<>(store, DiskViews.PROGRESS, Text::progress),
                new Panel<>(store, DiskViews.BY_EXTENSION, Text::bars),
                new Panel<>(store, DiskViews.LARGEST, files -> Text.largest(root, files)));
        this.totals = new Panel<>(store, DiskViews.TOTALS, Text::totals);

        store.transitions().subscribe(transition -> actions.incrementAndGet());
        store.select(Disk::skipped)
                .transform(Entities::changes)
                .flatMapIterable(changes -> changes.added().stream()
                        .map(path -> changes.after().get(path).get())
                        .toList())
                .subscribe(skipped -> terminal.print(Text.skipped(skipped)));
    }

    /** Takes the folder, and optionally {@code --watch=true}. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        Path root = readableFolderOrExit(arguments.length > 0 ? arguments[0] : null);
        Terminal terminal = Terminal.ofThisProcess();
        if (List.of(arguments).contains("--watch=true")) {
            TimeTravel<Disk, DiskAction> history = TimeTravel.of(Disk.class, DiskAction.class);
            try (var monitor = new DiskMonitor(root, terminal, Option.some(history))) {
                monitor.watchForEver(Inspector.start(history).uri());
            }
        } else {
            try (var monitor = new DiskMonitor(root, terminal, Option.none())) {
                monitor.scan();
            }
        }
    }

    void scan() {
        scanWith(new TreeWalker(workers, store::dispatch, folder -> {}));
    }

    private void watchForEver(URI inspector) throws IOException, InterruptedException {
        try (TreeWatcher watcher = scanAndWatch()) {
            terminal.print("Inspect and rewind it at " + inspector);
            terminal.print("Watching for changes. Ctrl+C ends it.");
            while (true) {
                watcher.dispatchNextChanges();
                printUpdates();
            }
        }
    }

    TreeWatcher scanAndWatch() throws IOException {
        var watcher = new TreeWatcher(root.getFileSystem().newWatchService(), workers, this::dispatchOnceUnlocked);
        scanWith(watcher.walker());
        return watcher;
    }

    /** While the inspector has the store locked, the changes wait. */
    void dispatchOnceUnlocked(DiskAction action) {
        try {
            store.dispatch(action);
        } catch (DispatchRefusedException locked) {
            history.forEach(locking ->
                    locking.snapshots().takeWhile(HistorySnapshot::isLocked).blockLast());
            store.dispatch(action);
        }
    }

    private void scanWith(TreeWalker walker) {
        terminal.print("Disk usage of " + Text.safe(root));
        Disposable progressLine = store.select(DiskViews.PROGRESS)
                .sample(Duration.ofMillis(100))
                .subscribe(progress -> terminal.status(Text.progress(progress)));
        walker.walk(root).block();
        progressLine.dispose();
        terminal.endStatus();

        panels.forEach(this::printUpdate);
        terminal.print("\n" + actions + " actions dispatched");
        panels.forEach(panel -> terminal.print(panel.statistics()));
        terminal.print(totals.statistics());
        printUpdate(totals);
    }

    /** Prints the panels whose selectors have emitted since they were last printed. */
    void printUpdates() {
        panels.forEach(this::printUpdate);
        printUpdate(totals);
    }

    private void printUpdate(Panel<?> panel) {
        panel.takeUpdate().forEach(terminal::print);
    }

    @Override
    public void close() {
        workers.dispose();
        store.close();
    }

    private static Path readableFolderOrExit(@Nullable String name) {
        String given = name == null ? System.getProperty("java.home") : name;
        String problem;
        try {
            Path folder = Path.of(given).toRealPath();
            if (Files.isDirectory(folder) && Files.isReadable(folder)) {
                return folder;
            }
            problem = Files.isDirectory(folder) ? "permission denied" : "it is not a folder";
        } catch (IOException failure) {
            problem = TreeWalker.reasonOf(failure);
        } catch (InvalidPathException failure) {
            problem = failure.getReason();
        }
        System.err.println(
                "Cannot scan " + Text.safe(given) + ": " + problem + ". Name a folder with -Ddemo.folder=DIR.");
        System.exit(2);
        throw new AssertionError("the JVM has exited");
    }
}
