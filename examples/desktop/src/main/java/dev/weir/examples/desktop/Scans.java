package dev.weir.examples.desktop;

import dev.weir.examples.desktop.Action.FilesFound;
import dev.weir.examples.desktop.Action.FolderOpened;
import dev.weir.examples.desktop.Action.ScanDone;
import dev.weir.examples.desktop.Action.ScanFailed;
import dev.weir.examples.desktop.Action.Unreadable;
import dev.weir.examples.disk.DiskAction;
import dev.weir.examples.disk.TreeWalker;
import io.vavr.control.Option;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Executors;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/** Turns a folder into a stream of actions. It only lists folders and reads attributes, and so changes no file. */
final class Scans {
    private static final int WORKERS = 2;

    private Scans() {}

    static Flux<Action> of(String folder) {
        return Mono.fromCallable(() -> readable(folder))
                .subscribeOn(Schedulers.boundedElastic())
                .flatMapMany(root -> walk(root).startWith(new FolderOpened(folder)))
                .concatWithValues(new ScanDone())
                .onErrorResume(
                        IOException.class, failure -> Mono.just(new ScanFailed(folder, TreeWalker.reasonOf(failure))))
                .onErrorResume(
                        java.nio.file.InvalidPathException.class,
                        failure -> Mono.just(new ScanFailed(folder, "that is no path")));
    }

    private static Path readable(String folder) throws IOException {
        Path root = Path.of(folder).toRealPath();
        if (!Files.isDirectory(root)) {
            throw new java.nio.file.NotDirectoryException(folder);
        }
        root.getFileSystem().provider().checkAccess(root, java.nio.file.AccessMode.READ);
        return root;
    }

    private static Flux<Action> walk(Path root) {
        return Flux.create(sink -> {
            Scheduler workers = Schedulers.fromExecutorService(Executors.newFixedThreadPool(WORKERS, Scans::daemon));
            Disposable walking = new TreeWalker(
                            workers, found -> actionFor(root, found).forEach(sink::next), folder -> {})
                    .walk(root)
                    .subscribe(null, sink::error, sink::complete);
            sink.onDispose(() -> {
                walking.dispose();
                workers.dispose();
            });
        });
    }

    /** A worker that is stuck on a slow disk must not keep the application from ending. */
    private static Thread daemon(Runnable work) {
        Thread thread = new Thread(work, "scan");
        thread.setDaemon(true);
        return thread;
    }

    private static Option<Action> actionFor(Path root, DiskAction news) {
        if (news instanceof DiskAction.Skipped skipped) {
            return Option.some(new Unreadable(skipped.path().toString(), skipped.reason()));
        }
        if (!(news instanceof DiskAction.Found found) || found.files().isEmpty()) {
            return Option.none();
        }
        String folder = root.relativize(found.folder()).toString();
        return Option.some(new FilesFound(found.files().stream()
                .map(file -> new FileRow(
                        file.path(),
                        file.path().getFileName().toString(),
                        folder,
                        file.extension().intern(),
                        file.bytes()))
                .toList()));
    }
}
