package dev.weir.kafka.log;

import org.jspecify.annotations.Nullable;

/** The log cannot be followed, now or later. The message is the cause and the remedy, for the operation to be put before. */
public final class LogFault extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public static final String START_ANEW =
            " Restore the topics from a backup, or open a new topic with a running replica's state() as its initial state.";

    public LogFault(String causeAndRemedy, @Nullable Throwable cause) {
        super(causeAndRemedy, cause);
    }

    public LogFault(String causeAndRemedy) {
        this(causeAndRemedy, null);
    }

    public static LogFault recreated() {
        return new LogFault(
                "the topic was deleted and created again, so its log no longer leads to this state." + START_ANEW);
    }

    public static LogFault truncated(long offset, @Nullable Throwable cause) {
        return new LogFault(
                "the log was truncated: the brokers have lost records before offset " + offset
                        + ", as after an unclean election or a lost disk." + START_ANEW,
                cause);
    }
}
