package dev.weir.selectors.support;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks on what callers pass in, worded alike in every module. */
public final class Require {
    private Require() {}

    /** Returns the value, or fails with a message that names the operation and the parameter. */
    public static <T> T notNull(@Nullable T value, String operation, String parameter) {
        if (value == null) {
            throw new NullPointerException(operation + ": " + parameter + " is null. Pass a non-null value.");
        }
        return value;
    }

    /** Returns a copy of the items, none of which may be null. */
    public static <T> List<T> noNulls(@Nullable Iterable<? extends T> items, String operation, String item) {
        List<T> copy = new ArrayList<>();
        notNull(items, operation, "the collection").forEach(each -> copy.add(notNull(each, operation, item)));
        return copy;
    }

    /** Returns the value if it is at least {@code minimum}. */
    public static int atLeast(int minimum, int value, String operation) {
        if (value < minimum) {
            throw new IllegalArgumentException(
                    operation + ": " + value + " is too small. Pass " + minimum + " or more.");
        }
        return value;
    }

    /** Returns the duration if it is longer than zero. */
    public static Duration positive(Duration duration, String operation) {
        if (notNull(duration, operation, "the duration").isNegative() || duration.isZero()) {
            throw new IllegalArgumentException(
                    operation + ": " + duration + " is too short. Pass a positive duration.");
        }
        return duration;
    }

    /** Returns the name if it has visible text. */
    public static String name(String name, String operation) {
        if (notNull(name, operation, "the name").isBlank()) {
            throw new IllegalArgumentException(operation + ": the name is blank. Pass some visible text.");
        }
        return name;
    }
}
