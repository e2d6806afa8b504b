package dev.weir.persistence;

import org.jspecify.annotations.Nullable;

/** Loading or saving failed. The message names the file, the place in it, the cause and the remedy. */
public final class PersistenceException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Creates the exception. */
    public PersistenceException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
