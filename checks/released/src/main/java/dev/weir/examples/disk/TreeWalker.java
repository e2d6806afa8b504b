package dev.weir.examples.disk;

import dev.weir.examples.disk.DiskAction.Found;
import dev.weir.examples.disk.DiskAction.Skipped;
import io.vavr.control.Option;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;

/** Walks a tree on worker threads, each of which dispatches what it finds. Links are not followed. */
public final class TreeWalker {
    private static final int FILES_PER_ACTION = 500;

    private final Scheduler workers;
    private final Consumer<DiskAction> dispatch;
    private final Consumer<Path> beforeListing;

    public TreeWalker(Scheduler workers, Consumer<DiskAction> dispatch, Consumer<Path> beforeListing) {
        this.workers = workers;
        this.dispatch = dispatch;
        this.beforeListing = beforeListing;
    }

    /** Completes once everything under the folder has been dispatched. */
    public Mono<Void> walk(Path folder) {
        return Mono.fromCallable(() -> list(folder))
                .subscribeOn(workers)
                .flatMapIterable(subfolders -> subfolders)
                .flatMap(this::walk)
                .then();
    }

    /** Dispatches one folder's files, and returns its subfolders. */
    private List<Path> list(Path folder) {
        beforeListing.accept(folder);
        List<Path> subfolders = new ArrayList<>();
        List<FileEntry> files = new ArrayList<>();
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
            for (Path path : entries) {
                if (Thread.currentThread().isInterrupted()) {
                    // The walk was cancelled.
                    return List.of();
                }
                attributesOf(path).forEach(attributes -> {
                    if (attributes.isDirectory()) {
                        subfolders.add(path);
                    } else if (attributes.isRegularFile()) {
                        files.add(new FileEntry(path, attributes.size()));
                    }
                });
                if (files.size() == FILES_PER_ACTION) {
                    dispatch.accept(new Found(folder, List.copyOf(files)));
                    files.clear();
                }
            }
        } catch (IOException failure) {
            skip(folder, failure);
        } catch (DirectoryIteratorException failure) {
            skip(folder, Objects.requireNonNull(failure.getCause()));
        }
        dispatch.accept(new Found(folder, List.copyOf(files)));
        return subfolders;
    }

    /** What the path itself is, or {@code None} if it has gone or cannot be read. */
    Option<BasicFileAttributes> attributesOf(Path path) {
        try {
            return Option.some(Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS));
        } catch (IOException failure) {
            skip(path, failure);
            return Option.none();
        }
    }

    private void skip(Path path, IOException failure) {
        // Something that was deleted under our feet is no failure.
        if (!(failure instanceof NoSuchFileException)) {
            dispatch.accept(new Skipped(path, reasonOf(failure)));
        }
    }

    /** The cause in a few words, without the path. */
    public static String reasonOf(IOException failure) {
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (failure instanceof NoSuchFileException) {
            return "it does not exist";
        }
        if (failure instanceof java.nio.file.NotDirectoryException) {
            return "it is not a folder";
        }
        String reason = failure instanceof FileSystemException named ? named.getReason() : failure.getMessage();
        return reason != null ? reason : failure.getClass().getSimpleName();
    }
}
