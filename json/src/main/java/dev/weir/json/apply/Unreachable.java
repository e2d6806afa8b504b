package dev.weir.json.apply;

/** An operation cannot be followed on the value itself. On the value's JSON it may still work, or else fail with a reason. */
public final class Unreachable extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final boolean isFinal;

    public Unreachable() {
        this(false);
    }

    private Unreachable(boolean isFinal) {
        super(null, null, false, false);
        this.isFinal = isFinal;
    }

    /** The item with an operation's key is missing, or already there. Going by its index in the JSON would hit another. */
    static Unreachable byKey() {
        return new Unreachable(true);
    }

    boolean isFinal() {
        return isFinal;
    }

    static void unless(boolean condition) {
        if (!condition) {
            throw new Unreachable();
        }
    }

    /** Tells whether this failure is, or wraps, such an exception. */
    public static boolean isCauseOf(Throwable failure) {
        return failure instanceof Unreachable || (failure.getCause() != null && isCauseOf(failure.getCause()));
    }
}
