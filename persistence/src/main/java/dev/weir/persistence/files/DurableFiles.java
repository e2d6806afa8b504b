package dev.weir.persistence.files;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;

/** File operations that are on the disk when they return. */
final class DurableFiles {
    /** The largest file that is read or written. */
    static final long MAX_BYTES = 1L << 30;

    private DurableFiles() {}

    static byte[] read(Path file) throws IOException {
        if (Files.size(file) > MAX_BYTES) {
            throw Problems.loading(
                    file,
                    "it is larger than the limit of 1 GiB, so Weir did not write it. Restore it from a backup.",
                    null);
        }
        return Files.readAllBytes(file);
    }

    static Path createFolder(Path folder) throws IOException {
        Path parent = folder.toAbsolutePath().getParent();
        if (parent != null && !Files.isDirectory(parent)) {
            createFolder(parent);
        }
        Files.createDirectories(folder);
        syncFolderOf(folder);
        return folder;
    }

    /** Writes the content beside the file, ready for {@link #moveIntoPlace}. */
    static Path prepare(Path file, byte[] content) throws IOException {
        return prepare(file, content, file);
    }

    static void copy(Path file, Path target) throws IOException {
        moveIntoPlace(prepare(target, read(file), file), target);
    }

    private static Path prepare(Path file, byte[] content, Path permissionsOf) throws IOException {
        Path draft = file.resolveSibling(file.getFileName() + ".tmp");
        try (FileChannel channel = FileChannel.open(
                draft, StandardOpenOption.CREATE, StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING)) {
            keepPermissions(permissionsOf, draft);
            write(channel, 0, content);
        } catch (IOException failure) {
            // Half a draft would hold on to space that the journal could use.
            if (Files.isRegularFile(draft)) {
                Files.delete(draft);
            }
            throw failure;
        }
        return draft;
    }

    /** Somebody who has made the files private expects them to stay so. */
    private static void keepPermissions(Path file, Path draft) throws IOException {
        if (Files.isRegularFile(file)
                && Files.getFileAttributeView(file, java.nio.file.attribute.PosixFileAttributeView.class) != null) {
            var wanted = Files.getPosixFilePermissions(file);
            if (!wanted.equals(Files.getPosixFilePermissions(draft))) {
                Files.setPosixFilePermissions(draft, wanted);
            }
        }
    }

    static void moveIntoPlace(Path draft, Path file) throws IOException {
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
        syncFolderOf(file);
    }

    static void replace(Path file, byte[] content) throws IOException {
        moveIntoPlace(prepare(file, content), file);
    }

    /** Writes at the offset, in place of whatever a failed attempt has left from there on. */
    static void append(Path file, long offset, byte[] content) throws IOException {
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
            write(channel.truncate(offset), offset, content);
        }
    }

    private static void write(FileChannel channel, long offset, byte[] content) throws IOException {
        // In slices, because the JDK copies each write into a native buffer that the thread then keeps.
        for (int done = 0; done < content.length; ) {
            done += channel.write(
                    ByteBuffer.wrap(content, done, Math.min(1 << 20, content.length - done)), offset + done);
        }
        channel.force(true);
    }

    private static void syncFolderOf(Path file) throws IOException {
        FileChannel folder;
        try {
            folder = FileChannel.open(
                    Objects.requireNonNull(file.toAbsolutePath().getParent()));
        } catch (IOException unsupported) {
            // Windows cannot open a folder.
            return;
        }
        try (folder) {
            folder.force(true);
        }
    }
}
