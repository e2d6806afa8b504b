package dev.weir.persistence.files;

import dev.weir.json.files.AtomicFiles;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** File operations that are on the disk when they return. */
final class DurableFiles {
    /** The largest file that is read or written. */
    static final long MAX_BYTES = 1L << 30;

    private DurableFiles() {}

    static void requireWithinLimit(Path file) throws IOException {
        if (Files.exists(file) && Files.size(file) > MAX_BYTES) {
            throw Problems.loading(
                    file,
                    "it is larger than the limit of 1 GiB, so Weir did not write it. Restore it from a backup.",
                    null);
        }
    }

    static Path createFolder(Path folder) throws IOException {
        Path parent = folder.toAbsolutePath().getParent();
        if (parent != null && !Files.isDirectory(parent)) {
            createFolder(parent);
        }
        Files.createDirectories(folder);
        AtomicFiles.syncFolderOf(folder);
        return folder;
    }

    static void copy(Path file, Path target) throws IOException {
        Path draft = AtomicFiles.prepare(target, channel -> Files.copy(file, Channels.newOutputStream(channel)), file);
        AtomicFiles.moveIntoPlace(draft, target);
    }

    /** Deletes a draft that this failure has made useless. */
    static void discard(Path draft, IOException failure) {
        try {
            if (Files.isRegularFile(draft)) {
                Files.delete(draft);
            }
        } catch (IOException alsoFailed) {
            failure.addSuppressed(alsoFailed);
        }
    }

    /** Writes at the offset, in place of whatever a failed attempt has left from there on. */
    static void append(Path file, long offset, byte[] content) throws IOException {
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
            AtomicFiles.write(channel.truncate(offset), offset, content);
            channel.force(true);
        }
    }
}
