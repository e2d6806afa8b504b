package dev.weir.selectors;

import dev.weir.selectors.diagnostics.DiagnosticSettings;
import java.util.List;
import java.util.function.Consumer;

/**
 * Immutable options for a selector's development checks and statistics. They are off by default, and then do no work.
 * Starting the JVM with {@code -Dweir.diagnostics=true} turns them on for every selector that has no setting of its
 * own.
 *
 * <p>{@link #check} and {@link #onWarning} refine {@link #on}, and do nothing to {@link #off}. Checks only warn. They
 * never change a result or a counter.
 */
public interface Diagnostics {

    /** Statistics, and every check {@linkplain Frequency#ONCE once}. Warnings go to {@link System.Logger}. */
    static Diagnostics on() {
        return DiagnosticSettings.ON;
    }

    /** No checks and no statistics. */
    static Diagnostics off() {
        return DiagnosticSettings.OFF;
    }

    /** Sets how often one check runs. */
    Diagnostics check(Check check, Frequency frequency);

    /**
     * Sends warnings here alone, on the thread that called the selector. What the listener throws, that call throws.
     */
    Diagnostics onWarning(Consumer<? super Warning> listener);

    /** A mistake that diagnostics look for. It may gain constants. */
    enum Check {
        /** An input gives a new instance for the same state. The check runs the input a second time. */
        UNSTABLE_INPUT,
        /** The result function returns its only input, so the real work may be in that input, unmemoized. */
        IDENTITY_RESULT,
        /** An input is the whole state, so every action recomputes the selector. */
        ROOT_AS_INPUT,
        /** A cache is too small for the keys in use. */
        CACHE_THRASHING
    }

    /** How often a check runs. */
    enum Frequency {
        /** Not at all. */
        NEVER,
        /** On the first call; for thrashing, until it has warned. */
        ONCE,
        /** Whenever the inputs run. */
        ALWAYS
    }

    /**
     * What a check found.
     *
     * @param selector the selector's name
     * @param createdAt the line that created it
     * @param message the selector, the line, the cause and the remedy, in words
     */
    record Warning(Check check, String selector, StackTraceElement createdAt, String message) {}

    /**
     * A selector's statistics. Reading them changes no counter and no cache.
     *
     * @param hits calls answered from either cache
     * @param misses calls that ran the result function
     * @param evictions results dropped other than by clearing; 0 with a plugged-in memoizer
     * @param changedInputs what caused the last recomputation: each input's name if it is a selector, and otherwise its
     *     place, as in {@code "input 2"}. Empty until the second computation.
     */
    record Stats(long hits, long misses, long evictions, List<String> changedInputs) {
        /** Copies the list. */
        public Stats {
            changedInputs = List.copyOf(changedInputs);
        }
    }
}
