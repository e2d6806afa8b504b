package dev.weir.json;

import org.jspecify.annotations.Nullable;

/** A value cannot become JSON, or JSON cannot become a value. The message has the place, the cause and the remedy. */
public final class StateJsonException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Creates the exception. */
    public StateJsonException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
