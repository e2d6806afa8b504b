package dev.weir.devtools;

import org.jspecify.annotations.Nullable;

/** A history cannot be saved or opened. The message has the file, the cause and the remedy. */
public final class HistoryFileException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Creates the exception. */
    public HistoryFileException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
