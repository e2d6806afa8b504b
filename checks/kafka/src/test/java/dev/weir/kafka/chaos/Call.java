package dev.weir.kafka.chaos;

/**
 * A call on a list of ids that only grows, and its answer, by the clock of the process that watched all of them.
 *
 * @param argument the id to append, which names the call too
 * @param required the length that the list must have for an append to be allowed, or -1 for any
 * @param seen the length that the call was judged on, and {@code hash} that of the list then
 */
record Call(Kind kind, long argument, long required, long began, long ended, Outcome outcome, long seen, long hash) {
    enum Kind {
        APPEND,
        /** An action that changes nothing. */
        LOOK,
        /** A catch-up, and then a look at the state. */
        READ
    }

    enum Outcome {
        DONE,
        /** By the reducer. */
        REFUSED,
        NOT_APPLIED,
        UNKNOWN
    }

    static long hashAfter(long hash, long id) {
        return hash * 1_000_003 + id;
    }
}
