package dev.weir.devtools.history;

/** A command that cannot be obeyed. Unlike the application's exceptions, its message never holds a secret. */
public final class CommandRefusedException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    public CommandRefusedException(String message) {
        super(message);
    }
}
