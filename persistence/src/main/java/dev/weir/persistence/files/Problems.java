package dev.weir.persistence.files;

import dev.weir.persistence.PersistenceException;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Failures, worded alike. */
public final class Problems {
    private Problems() {}

    public static PersistenceException loading(Path file, String causeAndRemedy, @Nullable Throwable cause) {
        return new PersistenceException(
                "loading " + file + ": " + causeAndRemedy + " No saved file was changed.", cause);
    }

    public static PersistenceException saving(Path folder, String causeAndRemedy, @Nullable Throwable cause) {
        return new PersistenceException("saving to " + folder + ": " + causeAndRemedy, cause);
    }

    static PersistenceException backingUp(Path target, String causeAndRemedy, @Nullable Throwable cause) {
        return new PersistenceException("backing up to " + target + ": " + causeAndRemedy, cause);
    }

    public static String describe(IOException failure) {
        return failure.getClass().getSimpleName() + " (" + failure.getMessage() + ")";
    }
}
