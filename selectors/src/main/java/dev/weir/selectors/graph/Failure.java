package dev.weir.selectors.graph;

import dev.weir.selectors.support.FailureSource;
import dev.weir.selectors.support.Names;

/** The value of a node whose function, or whose input, threw. */
record Failure(Throwable cause) {

    /** Names the function in what it threw. */
    static Failure of(Object function, Throwable cause) {
        noteSource(function, cause);
        return new Failure(cause);
    }

    static void noteSource(Object function, Throwable cause) {
        FailureSource.note(cause, "the selector '" + Names.of(function) + "'");
    }
}
