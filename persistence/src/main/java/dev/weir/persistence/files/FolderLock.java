package dev.weir.persistence.files;

import dev.weir.persistence.PersistenceException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Keeps a folder to one opener. The system drops the lock when its process ends, however that happens. */
public final class FolderLock implements AutoCloseable {
    /**
     * Closing any channel on the file would drop this process's lock, so a second opener here must not even try. The
     * mark is a system property because a copy of Weir in another class loader must see it too.
     */
    private static final String MARK = "dev.weir.persistence.locked:";

    static final String FILE = "lock";

    private final Path folder;
    private final FileChannel channel;

    /** That of the locked file, where the system has one. */
    private final @Nullable Object identity;

    private FolderLock(Path folder, FileChannel channel) throws IOException {
        this.identity = identityIn(folder);
        this.folder = folder;
        this.channel = channel;
    }

    public static FolderLock acquire(Path given) throws IOException {
        Path folder = (Files.isDirectory(given) ? given : DurableFiles.createFolder(given)).toRealPath();
        if (System.setProperty(MARK + folder, "true") != null) {
            throw inUse(given, "another store in this process");
        }
        FileChannel channel = null;
        try {
            channel = FileChannel.open(folder.resolve(FILE), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (channel.tryLock() == null) {
                throw inUse(given, "another process");
            }
            return new FolderLock(folder, channel);
        } catch (IOException | RuntimeException failure) {
            release(folder, channel);
            throw failure;
        }
    }

    private static @Nullable Object identityIn(Path folder) throws IOException {
        return Files.readAttributes(folder.resolve(FILE), BasicFileAttributes.class)
                .fileKey();
    }

    /** False once the locked file has left this path, as when the whole folder was swapped for a backup. */
    public boolean guards(Path given) throws IOException {
        try {
            return channel.isOpen() && Objects.equals(identity, identityIn(given));
        } catch (NoSuchFileException gone) {
            return false;
        }
    }

    private static PersistenceException inUse(Path folder, String user) {
        return Problems.loading(
                folder, "it is in use by " + user + ". Close that one, or give each a folder of its own.", null);
    }

    @Override
    public void close() throws IOException {
        if (channel.isOpen()) {
            release(folder, channel);
        }
    }

    private static void release(Path folder, @Nullable FileChannel channel) throws IOException {
        try {
            if (channel != null) {
                channel.close();
            }
        } finally {
            System.clearProperty(MARK + folder);
        }
    }
}
