package dev.weir.examples.disk;

import static dev.weir.selectors.Selectors.createSelector;
import static dev.weir.selectors.Selectors.selectEntities;

import dev.weir.selectors.Entities;
import dev.weir.selectors.EntitySelector;
import dev.weir.selectors.Equality;
import dev.weir.selectors.Selector;
import io.vavr.collection.Vector;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;

/** The questions asked of a {@link Disk}. Each costs what the last action changed, however many files there are. */
public final class DiskViews {
    private static final int ROWS = 10;

    public record Totals(int files, long bytes) {}

    public record Progress(Totals totals, int folders) {}

    public record Share(String extension, long bytes) {}

    private static final EntitySelector<Disk, Path, FileEntry> FILES = selectEntities(Disk::files);

    public static final Selector<Disk, Totals> TOTALS = createSelector(
                    FILES.count(), FILES.sumLong(FileEntry::bytes), Totals::new)
            .named("totals");

    public static final Selector<Disk, Progress> PROGRESS =
            createSelector(TOTALS, disk -> disk.folders().size(), Progress::new).named("progress");

    public static final Selector<Disk, List<Share>> BY_EXTENSION = FILES.groupBy(FileEntry::extension)
            .sumEach(FileEntry::bytes)
            .andThen(DiskViews::largestShares)
            .resultEqualityCheck(Equality.byEquals())
            .named("by extension");

    public static final Selector<Disk, List<FileEntry>> LARGEST = FILES.sortedBy(
                    Comparator.comparingLong(FileEntry::bytes).reversed().thenComparing(FileEntry::path))
            .top(ROWS)
            .named("largest files");

    private DiskViews() {}

    /** The ten extensions that take the most space, the largest first. */
    public static List<Share> largestShares(Entities<String, Long> bytesByExtension) {
        return Vector.ofAll(bytesByExtension)
                .map(entry -> entry.apply(Share::new))
                .sorted(Comparator.comparingLong(Share::bytes).reversed().thenComparing(Share::extension))
                .take(ROWS)
                .asJava();
    }
}
