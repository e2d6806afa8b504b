package dev.weir.examples.disk;

import static java.nio.file.StandardWatchEventKinds.ENTRY_CREATE;
import static java.nio.file.StandardWatchEventKinds.ENTRY_DELETE;
import static java.nio.file.StandardWatchEventKinds.ENTRY_MODIFY;

import dev.weir.examples.disk.DiskAction.Found;
import dev.weir.examples.disk.DiskAction.Gone;
import dev.weir.examples.disk.DiskAction.Skipped;
import io.vavr.control.Option;
import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.WatchEvent;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import reactor.core.scheduler.Scheduler;

/** Walks a tree, and then turns the changes to it into actions. */
final class TreeWatcher implements AutoCloseable {
    private static final Duration BURST = Duration.ofMillis(200);

    /** A folder that is moved keeps its key, so the key's own idea of its path goes stale. */
    private final Map<WatchKey, Path> folders = new ConcurrentHashMap<>();

    private final WatchService service;
    private final Consumer<DiskAction> dispatch;
    private final TreeWalker walker;

    TreeWatcher(WatchService service, Scheduler workers, Consumer<DiskAction> dispatch) {
        this.service = service;
        this.dispatch = dispatch;
        this.walker = new TreeWalker(workers, dispatch, this::register);
    }

    /** A walker that also watches each folder, from before it lists it, so that no change falls in between. */
    TreeWalker walker() {
        return walker;
    }

    /** Waits for a change, and dispatches it together with those that follow at once. */
    void dispatchNextChanges() throws InterruptedException {
        WatchKey key = service.take();
        long end = System.nanoTime() + BURST.toNanos();
        while (key != null) {
            dispatchChanges(key);
            long left = end - System.nanoTime();
            key = left > 0 ? service.poll(left, TimeUnit.NANOSECONDS) : null;
        }
    }

    private void dispatchChanges(WatchKey key) {
        Path folder = folders.get(key);
        for (WatchEvent<?> event : key.pollEvents()) {
            if (folder != null) {
                dispatchChange(folder, event);
            }
        }
        if (!key.reset()) {
            folders.remove(key);
        }
    }

    private void dispatchChange(Path folder, WatchEvent<?> event) {
        if (!(event.context() instanceof Path name)) {
            // Events were lost, so nothing that is known about the folder can be trusted.
            dispatch.accept(new Gone(folder));
            walker.walk(folder).block();
            return;
        }
        Path path = folder.resolve(name);
        Option<BasicFileAttributes> now = event.kind() == ENTRY_DELETE ? Option.none() : walker.attributesOf(path);
        if (now.exists(BasicFileAttributes::isRegularFile)) {
            dispatch.accept(
                    new Found(folder, List.of(new FileEntry(path, now.get().size()))));
        } else if (!now.exists(BasicFileAttributes::isDirectory)) {
            dispatch.accept(new Gone(path));
        } else if (event.kind() == ENTRY_CREATE) {
            walker.walk(path).block();
        }
    }

    private void register(Path folder) {
        try {
            folders.put(folder.register(service, ENTRY_CREATE, ENTRY_DELETE, ENTRY_MODIFY), folder);
        } catch (IOException failure) {
            dispatch.accept(new Skipped(folder, "not watched: " + TreeWalker.reasonOf(failure)));
        }
    }

    @Override
    public void close() throws IOException {
        service.close();
    }
}
