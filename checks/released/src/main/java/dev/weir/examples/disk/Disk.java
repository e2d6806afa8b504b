package dev.weir.examples.disk;

import dev.weir.examples.disk.DiskAction.Found;
import dev.weir.examples.disk.DiskAction.Gone;
import dev.weir.examples.disk.DiskAction.Skipped;
import dev.weir.selectors.Entities;
import dev.weir.store.Reducer;
import dev.weir.store.Reducers;
import io.vavr.collection.HashSet;
import io.vavr.collection.Set;
import java.nio.file.Path;

/** The state: plain facts about a tree. Totals and rankings are not stored; {@link DiskViews} derives them. */
public record Disk(Entities<Path, FileEntry> files, Set<Path> folders, Entities<Path, Skipped> skipped) {

    public static final Disk EMPTY = new Disk(Entities.empty(), HashSet.empty(), Entities.empty());

    public static final Reducer<Disk, DiskAction> REDUCER = Reducers.handlers(Disk.class, DiskAction.class)
            .on(Found.class, Disk::found)
            .on(Gone.class, Disk::gone)
            .on(Skipped.class, Disk::skip)
            .exhaustive();

    private Disk found(Found found) {
        // Keeping the old instance of an equal row tells every selector that nothing happened to it.
        var updated = files.upsertAll(found.files(), FileEntry::path, (old, fresh) -> old.equals(fresh) ? old : fresh);
        return new Disk(updated, folders.add(found.folder()), skipped);
    }

    private Disk gone(Gone gone) {
        Path path = gone.path();
        if (!folders.contains(path)) {
            return new Disk(files.remove(path), folders, skipped.remove(path));
        }
        return new Disk(
                files.removeIf(file -> file.path().startsWith(path)),
                folders.filter(folder -> !folder.startsWith(path)),
                skipped.removeIf(skip -> skip.path().startsWith(path)));
    }

    private Disk skip(Skipped skip) {
        return new Disk(files, folders, skipped.put(skip.path(), skip));
    }
}
