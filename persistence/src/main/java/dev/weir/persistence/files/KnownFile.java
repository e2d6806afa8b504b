package dev.weir.persistence.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.HexFormat;
import java.util.Objects;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * What a file held when this process last read or wrote it, so that anybody else's change is noticed. A large file is read
 * again only if its size, time or identity has changed. A small one always is, because a file's time is coarse.
 */
final class KnownFile {
    private static final long SMALL = 64 * 1024;
    private static final long MISSING = -1;

    private final Path file;
    private CRC32C checksum = new CRC32C();
    private long length = MISSING;
    private @Nullable Stamp stamp;

    private record Stamp(
            long size, FileTime modified, @Nullable Object identity) {}

    KnownFile(Path file) {
        this.file = file;
    }

    Path path() {
        return file;
    }

    boolean exists() {
        return length != MISSING;
    }

    long length() {
        return Math.max(0, length);
    }

    /** Names the exact bytes. */
    String digest() {
        return length + ":" + HexFormat.of().toHexDigits((int) checksum.getValue());
    }

    /** Takes the file as it is now. */
    void read() throws IOException {
        Stamp now = stampOf(file);
        checksum = now == null ? new CRC32C() : checksumOf(now.size);
        length = now == null ? MISSING : now.size;
        stamp = now;
    }

    /** For a draft that has been read, and then moved here. */
    void adopt(KnownFile draft) {
        checksum = draft.checksum;
        length = draft.length;
        stamp = draft.stamp;
    }

    void appended(byte[] bytes) throws IOException {
        checksum.update(bytes);
        length += bytes.length;
        Stamp now = stampOf(file);
        if (now != null && stamp != null && now.size == length && Objects.equals(now.identity, stamp.identity)) {
            stamp = now;
        }
    }

    /** With {@code mayHaveTail}, what a failed append has left at the end does not count. */
    boolean isUnchanged(boolean mayHaveTail) throws IOException {
        Stamp now = stampOf(file);
        if (now == null || !exists()) {
            return now == null && !exists();
        }
        if (now.size < length || (now.size > length && !mayHaveTail)) {
            return false;
        }
        if ((length <= SMALL || !now.equals(stamp)) && checksumOf(length).getValue() != checksum.getValue()) {
            return false;
        }
        stamp = now;
        return true;
    }

    private static @Nullable Stamp stampOf(Path file) throws IOException {
        try {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            return new Stamp(attributes.size(), attributes.lastModifiedTime(), attributes.fileKey());
        } catch (NoSuchFileException missing) {
            if (Files.isSymbolicLink(file)) {
                throw missing;
            }
            return null;
        }
    }

    private CRC32C checksumOf(long count) throws IOException {
        CRC32C sum = new CRC32C();
        byte[] buffer = new byte[(int) Math.min(count, SMALL)];
        try (InputStream in = Files.newInputStream(file)) {
            for (long left = count; left > 0; left -= buffer.length) {
                sum.update(buffer, 0, in.readNBytes(buffer, 0, (int) Math.min(left, buffer.length)));
            }
        }
        return sum;
    }
}
