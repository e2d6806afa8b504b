package dev.weir.kafka;

import org.jspecify.annotations.Nullable;

/** A replica cannot open, or cannot keep up with its log. The message has the cause and the remedy. A submission never fails with it. */
public final class KafkaStoreException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Creates the exception. */
    public KafkaStoreException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
