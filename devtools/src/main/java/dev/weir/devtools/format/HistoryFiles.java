package dev.weir.devtools.format;

import dev.weir.devtools.HistoryFileException;
import dev.weir.devtools.history.CommandRefusedException;
import dev.weir.json.StateJsonException;
import dev.weir.json.files.AtomicFiles;
import dev.weir.json.text.JsonText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** Reads and writes history files, and words what goes wrong. */
public final class HistoryFiles {
    private static final long MAX_BYTES = 1L << 30;

    private HistoryFiles() {}

    /** Work on a file or an upload. */
    public interface Work<T> {
        T run() throws IOException;
    }

    /** Turns any failure of the work into one that names the operation and the file. */
    public static <T> T explained(String operation, Object file, Secrets secrets, Work<T> work) {
        try {
            return work.run();
        } catch (NoSuchFileException failure) {
            throw failed(operation, file, "it or its folder does not exist. Check the path.", failure);
        } catch (IOException failure) {
            throw failed(operation, file, failure + ". Check the path, its permissions and the disk.", failure);
        } catch (CommandRefusedException | StateJsonException failure) {
            // Jackson's own exceptions quote what they could not read or write.
            throw failed(operation, file, secrets.describe(failure), secrets.isEmpty() ? failure : null);
        }
    }

    private static HistoryFileException failed(
            String operation, Object file, String reason, @Nullable Throwable cause) {
        // Names come from the file, and must not break a log's lines or drive a terminal.
        String message = "%s %s: %s Nothing was changed.".formatted(operation, file, reason);
        return new HistoryFileException(message.replaceAll("\\p{Cc}", "?"), cause);
    }

    public static byte[] read(Path file) throws IOException {
        requireWithinLimit(Files.size(file));
        return Files.readAllBytes(file);
    }

    /** Replaces the file in one step, by one that only its owner can read where the system allows. */
    public static Path write(Path file, ObjectNode content) throws IOException {
        byte[] bytes = JsonText.compact(content);
        requireWithinLimit(bytes.length);
        if (Files.isDirectory(file)) {
            throw new CommandRefusedException("it is a folder. Name a file.");
        }
        return AtomicFiles.replacePrivately(file, bytes);
    }

    private static void requireWithinLimit(long bytes) {
        if (bytes > MAX_BYTES) {
            throw new CommandRefusedException(
                    "it is larger than the limit of 1 GiB. Keep a shorter history, or a smaller state.");
        }
    }
}
