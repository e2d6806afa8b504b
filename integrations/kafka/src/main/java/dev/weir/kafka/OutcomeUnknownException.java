package dev.weir.kafka;

import org.jspecify.annotations.Nullable;

/**
 * A submission was sent, but no answer came in time. It takes effect once or not at all, and may still do so later. After a
 * later {@link KafkaStore#catchUp} on the same replica has completed, the state tells which.
 */
public final class OutcomeUnknownException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Creates the exception. */
    public OutcomeUnknownException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
