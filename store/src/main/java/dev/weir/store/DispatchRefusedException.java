package dev.weir.store;

/** An action was not applied, because the store's backlog had no room or a plugin refused it. The store still works. */
public final class DispatchRefusedException extends IllegalStateException {
    private static final long serialVersionUID = 1L;

    /** Creates the exception. */
    public DispatchRefusedException(String message) {
        super(message);
    }
}
