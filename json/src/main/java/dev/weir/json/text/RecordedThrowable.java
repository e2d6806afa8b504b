package dev.weir.json.text;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for a throwable of which a history kept the class's name and the message. The name is only ever text. Where a
 * narrower class is declared, an instance of that carries the stand-in as a suppressed exception.
 */
public final class RecordedThrowable extends RuntimeException {
    /** The members of its JSON. The class comes first. */
    public static final String CLASS = "$throwable";

    public static final String MESSAGE = "message";

    private static final long serialVersionUID = 1L;

    private final String className;

    public RecordedThrowable(String className, @Nullable String message) {
        super(message, null, false, false);
        this.className = className;
    }

    /** What a history keeps of it. For one that was read from a history, that is what was read. */
    public static RecordedThrowable of(Throwable failure) {
        RecordedThrowable known = in(failure);
        return known != null ? known : new RecordedThrowable(failure.getClass().getName(), failure.getMessage());
    }

    /** Tells whether the first was read from a history's record of the second, and has its message. */
    public static boolean standsFor(Throwable read, Throwable written) {
        return of(written).equals(in(read)) && Objects.equals(read.getMessage(), written.getMessage());
    }

    private static @Nullable RecordedThrowable in(Throwable failure) {
        Throwable[] suppressed = failure.getSuppressed();
        return (suppressed.length == 0 ? failure : suppressed[0]) instanceof RecordedThrowable found ? found : null;
    }

    public String className() {
        return className;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof RecordedThrowable that
                && className.equals(that.className)
                && Objects.equals(getMessage(), that.getMessage());
    }

    @Override
    public int hashCode() {
        return Objects.hash(className, getMessage());
    }

    @Override
    @SuppressWarnings("OverrideThrowableToString") // It reads as the original did, whose message it keeps as it was.
    public String toString() {
        return getMessage() == null ? className : className + ": " + getMessage();
    }
}
