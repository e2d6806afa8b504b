package dev.weir.json.files;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Objects;

/**
 * Replaces a file in one step. The content goes into a draft beside it, which is synced and then renamed, so a reader
 * or a crash finds the old content or the new, and never a part.
 */
public final class AtomicFiles {
    private AtomicFiles() {}

    /** What goes into a file. */
    public interface Content {
        void writeTo(FileChannel channel) throws IOException;
    }

    /**
     * For a folder that others use too. The draft has a name of its own, a link is followed, and only the owner can
     * read the result where the system allows. If this throws, the file is as it was.
     */
    public static Path replacePrivately(Path file, byte[] content) throws IOException {
        Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
        Path draft = Files.createTempFile(folderOf(target), "weir", ".tmp");
        try {
            fill(draft, channel -> write(channel, 0, content), draft);
            return rename(draft, target);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** For a folder with one writer. Returns the draft, which is on the disk, for {@link #moveIntoPlace}. */
    public static Path prepare(Path file, Content content, Path permissionsOf) throws IOException {
        Path draft = draftOf(file);
        fill(draft, content, permissionsOf);
        return draft;
    }

    public static Path draftOf(Path file) {
        return file.resolveSibling(file.getFileName() + ".tmp");
    }

    /** If this throws, the file is as it was. */
    public static void moveIntoPlace(Path draft, Path file) throws IOException {
        syncFolderOf(rename(draft, file));
    }

    private static Path rename(Path draft, Path file) throws IOException {
        return Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
    }

    private static void fill(Path draft, Content content, Path permissionsOf) throws IOException {
        try (FileChannel channel = FileChannel.open(
                draft, StandardOpenOption.CREATE, StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING)) {
            keepPermissions(permissionsOf, draft);
            content.writeTo(channel);
            channel.force(true);
        } catch (IOException | RuntimeException failure) {
            // Half a draft would hold on to space that a smaller write could use.
            if (Files.isRegularFile(draft)) {
                Files.delete(draft);
            }
            throw failure;
        }
    }

    /** Somebody who has made the files private expects them to stay so. */
    private static void keepPermissions(Path file, Path draft) throws IOException {
        if (Files.isRegularFile(file) && Files.getFileAttributeView(file, PosixFileAttributeView.class) != null) {
            var wanted = Files.getPosixFilePermissions(file);
            if (!wanted.equals(Files.getPosixFilePermissions(draft))) {
                Files.setPosixFilePermissions(draft, wanted);
            }
        }
    }

    public static void write(FileChannel channel, long offset, byte[] content) throws IOException {
        // In slices, because the JDK copies each write into a native buffer that the thread then keeps.
        for (int done = 0; done < content.length; ) {
            done += channel.write(
                    ByteBuffer.wrap(content, done, Math.min(1 << 20, content.length - done)), offset + done);
        }
    }

    /** Makes the file's name last, as syncing the file does for its content, where the system can. */
    public static void syncFolderOf(Path file) {
        try (FileChannel folder = FileChannel.open(folderOf(file))) {
            folder.force(true);
        } catch (IOException | UnsupportedOperationException unsupported) {
            // Windows cannot open a folder, and network and FUSE file systems often cannot sync one.
        }
    }

    private static Path folderOf(Path file) {
        return Objects.requireNonNull(file.toAbsolutePath().getParent());
    }
}
