package dev.weir.store;

/**
 * Nothing was applied, because the store's backlog had no room, a plugin refused the action, or the store is closed.
 */
public final class DispatchRefusedException extends IllegalStateException {
    private static final long serialVersionUID = 1L;

    /** Creates the exception. */
    public DispatchRefusedException(String message) {
        super(message);
    }
}
