package dev.weir.examples.board;

import dev.weir.query.CacheOptions;
import dev.weir.query.EntityType;
import dev.weir.query.Query;
import dev.weir.query.QueryCache;
import io.vavr.collection.Seq;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/**
 * The sizes of the saved files. They are slow to get and no part of the state, which is what the request cache is for.
 */
final class Storage {
    record SavedFile(String name, long bytes) {}

    /** Weir also rewrites the files by itself, when it folds the journal into the snapshot. */
    static final Duration MAX_AGE = Duration.ofSeconds(30);

    private final Path folder;
    private final Query<Path, Seq<SavedFile>> listing;

    Storage(QueryCache cache, Path folder) {
        this.folder = folder;
        EntityType<String, SavedFile> files = cache.entityType("files", SavedFile::name);
        listing = cache.listQuery(
                "listing", files, Storage::fetch, CacheOptions.defaults().maxAge(MAX_AGE));
    }

    /** Callers share one look at the disk, until it is too old or {@link #invalidate} is called. */
    Mono<List<SavedFile>> files() {
        return listing.get(folder).map(Seq::asJava);
    }

    void invalidate() {
        listing.invalidate(folder);
    }

    private static Mono<List<SavedFile>> fetch(Path folder) {
        return Mono.fromCallable(() -> list(folder)).subscribeOn(Schedulers.boundedElastic());
    }

    private static List<SavedFile> list(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        List<SavedFile> found = new ArrayList<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*.{json,jsonl}")) {
            for (Path file : files) {
                try {
                    found.add(new SavedFile(file.getFileName().toString(), Files.size(file)));
                } catch (NoSuchFileException gone) {
                    // It went after it was listed, so it takes no room.
                }
            }
        }
        found.sort(Comparator.comparing(SavedFile::name));
        return found;
    }
}
