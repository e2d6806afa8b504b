package dev.weir.devtools.testcode;

/** The value or the type cannot be written as Java, or not briefly enough. */
final class NoLiteral extends RuntimeException {
    private static final long serialVersionUID = 1L;

    NoLiteral() {
        super(null, null, false, false);
    }
}
