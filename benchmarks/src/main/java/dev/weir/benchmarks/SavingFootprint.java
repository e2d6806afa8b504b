package dev.weir.benchmarks;

import dev.weir.benchmarks.Rows.Task;
import dev.weir.persistence.Persistence;
import dev.weir.selectors.Entities;
import dev.weir.store.Reducers;
import dev.weir.store.Store;
import dev.weir.store.Undoable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import tools.jackson.core.type.TypeReference;

/** The heap that saving takes, and what an undo history adds to a file and to the loaded state. */
final class SavingFootprint {
    private static final TypeReference<Undoable<Entities<Integer, Task>>> HISTORY = new TypeReference<>() {};
    private static final int STEPS = 99;

    private record Size(long file, long heap) {}

    private SavingFootprint() {}

    /** Finds, in halves of the state's size, the smallest heap in which a new JVM gets through {@link Session}. */
    static void printHeap(String kind, int rows) throws IOException, InterruptedException {
        SavedRows<?, ?> table = SavedRows.named(kind);
        long state = Footprint.heldBy(() -> table.ofSize().apply(rows));
        try (Scratch scratch = new Scratch()) {
            table.saveTo(scratch.folder, rows);
            double times = 1.5;
            while (times < 10 && !fits((long) (times * state), kind, scratch.folder)) {
                times += 0.5;
            }
            System.out.printf(
                    Locale.ROOT,
                    "Heap to open, save and close %,d rows of %s: %.1f times their %.1f MB (at most 3)%n",
                    rows,
                    kind,
                    times,
                    state / 1e6);
        }
    }

    private static boolean fits(long heap, String kind, Path folder) throws IOException, InterruptedException {
        List<String> command = List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + heap,
                "-XX:+UseG1GC",
                "-XX:+ExitOnOutOfMemoryError",
                "-cp",
                System.getProperty("java.class.path"),
                Session.class.getName(),
                kind,
                folder.toString());
        return new ProcessBuilder(command)
                        .redirectErrorStream(true)
                        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                        .start()
                        .waitFor()
                == 0;
    }

    /** Opens a folder, saves an edit, and folds that into a new snapshot by closing. */
    static final class Session {
        private Session() {}

        public static void main(String[] arguments) {
            run(SavedRows.named(arguments[0]).type(), Path.of(arguments[1]));
        }

        private static <K, V> void run(TypeReference<Entities<K, V>> type, Path folder) {
            Persistence<Entities<K, V>> saved = Persistence.open(folder, type);
            try (var store = SavedRows.storeOn(saved, Entities.empty())) {
                store.dispatch(store.state().remove(store.state().keys().get(0)));
                saved.flush().block();
                // The store would only report a failure of the last save.
                saved.close();
            }
        }
    }

    static void printHistory(int count) throws IOException {
        Rows rows = new Rows(count);
        var reducer = Reducers.<Entities<Integer, Task>, Task>undoable(
                (table, task) -> table.put(task.id(), task), never -> false, never -> false);
        Undoable<Entities<Integer, Task>> history = reducer.reduce(Undoable.of(rows.table()), rows.nextEdit(1));
        // The first step indents the table further, and the first loading fills the caches of its classes.
        sizeOf(history);
        Size bare = sizeOf(history);
        for (int step = 0; step < STEPS; step++) {
            history = reducer.reduce(history, rows.nextEdit(1));
        }
        Size full = sizeOf(history);
        System.out.printf(
                Locale.ROOT,
                "Bytes for each undo step beside %,d rows: %,d on the disk and %,d after loading (the table: %,d and %,d)%n",
                count,
                (full.file - bare.file) / STEPS,
                (full.heap - bare.heap) / STEPS,
                bare.file,
                bare.heap);
    }

    private static Size sizeOf(Undoable<Entities<Integer, Task>> history) throws IOException {
        try (Scratch scratch = new Scratch()) {
            SavedRows.save(Persistence.open(scratch.folder, HISTORY), history);
            long loaded = Footprint.heldBy(() -> {
                try (Store<Undoable<Entities<Integer, Task>>, ?> store =
                        SavedRows.storeOn(Persistence.open(scratch.folder, HISTORY), history)) {
                    return store.state();
                }
            });
            return new Size(Files.size(scratch.folder.resolve("state.json")), loaded);
        }
    }
}
