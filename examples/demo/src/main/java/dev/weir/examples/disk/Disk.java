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

    private static final Reducer<Entities<Path, FileEntry>, DiskAction> FILES =
            Reducers.<Entities<Path, FileEntry>, DiskAction>handlers(DiskAction.class)
                    .on(Found.class, (files, found) -> files.upsertAll(found.files(), FileEntry::path, Disk::newer))
                    .on(Gone.class, (files, gone) -> files.remove(gone.path()));

    private static final Reducer<Entities<Path, Skipped>, DiskAction> SKIPPED =
            Reducers.<Entities<Path, Skipped>, DiskAction>handlers(DiskAction.class)
                    .on(Skipped.class, (all, skip) -> all.put(skip.path(), skip))
                    .on(Gone.class, (all, gone) -> all.remove(gone.path()));

    public static final Reducer<Disk, DiskAction> REDUCER = Reducers.handlers(Disk.class, DiskAction.class)
            .slice(Disk::files, FILES)
            .slice(Disk::skipped, SKIPPED)
            .on(Found.class, Disk::folders, (folders, found) -> folders.add(found.folder()))
            .on(Gone.class, (disk, gone) -> disk.folders.contains(gone.path()) ? disk.outside(gone.path()) : disk)
            .exhaustive();

    /** Keeping the old instance of an equal row tells every selector that nothing happened to it. */
    private static FileEntry newer(FileEntry old, FileEntry fresh) {
        return old.equals(fresh) ? old : fresh;
    }

    private Disk outside(Path gone) {
        return new Disk(
                files.removeIf(file -> file.path().startsWith(gone)),
                folders.filter(folder -> !folder.startsWith(gone)),
                skipped.removeIf(skip -> skip.path().startsWith(gone)));
    }
}
