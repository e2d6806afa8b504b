package dev.weir.examples.disk;

import java.nio.file.Path;
import java.util.List;

/** Everything that can happen to a {@link Disk}. */
public sealed interface DiskAction {

    /** These files are in this folder. A large folder is reported in several parts. */
    record Found(Path folder, List<FileEntry> files) implements DiskAction {}

    /** This file, or this folder with all in it, is no longer there. */
    record Gone(Path path) implements DiskAction {}

    /** This could not be read. */
    record Skipped(Path path, String reason) implements DiskAction {}
}
