package dev.weir.simulation.support;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Where checks report. They do not throw, because many run in callbacks, whose exceptions the libraries catch. The
 * first finding ends the run after its step.
 */
public final class Findings {
    private static final int CONTEXT = 150;

    private Optional<AssertionError> first = Optional.empty();

    /** Persistence reports on a thread of its own. */
    public synchronized void add(String finding, Throwable cause) {
        if (first.isEmpty()) {
            first = Optional.of(new AssertionError(finding, cause));
        }
    }

    public void add(String finding) {
        add(finding, null);
    }

    public void require(boolean holds, Supplier<String> finding) {
        if (!holds) {
            add(finding.get());
        }
    }

    public void requireEqual(String what, Object actual, Object expected) {
        require(actual.equals(expected), () -> difference(what, actual, expected));
    }

    /** Shows the two from a little before the place where they part. */
    public static String difference(String what, Object actual, Object expected) {
        String is = actual.toString();
        String should = expected.toString();
        int from = Math.max(0, Arrays.mismatch(is.toCharArray(), should.toCharArray()) - CONTEXT);
        return what + "\n  is        " + excerpt(is, from) + "\n  should be " + excerpt(should, from);
    }

    private static String excerpt(String text, int from) {
        int to = Math.min(text.length(), from + 2 * CONTEXT);
        return (from > 0 ? "..." : "") + text.substring(from, to) + (to < text.length() ? "..." : "");
    }

    public synchronized void throwIfAny() {
        if (first.isPresent()) {
            throw first.get();
        }
    }
}
