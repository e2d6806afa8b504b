package dev.weir.examples.board;

/** The reducer refused an action, and so the board is as it was. The message is meant for the user. */
final class BrokenRule extends RuntimeException {
    private static final long serialVersionUID = 1L;

    enum Kind {
        /** No board would take this action. */
        INVALID,
        /** The action does not fit the board as it is now. */
        CONFLICT
    }

    private final Kind kind;

    private BrokenRule(Kind kind, String message) {
        super(message);
        this.kind = kind;
    }

    static BrokenRule invalid(String message) {
        return new BrokenRule(Kind.INVALID, message);
    }

    static BrokenRule conflict(String message) {
        return new BrokenRule(Kind.CONFLICT, message);
    }

    Kind kind() {
        return kind;
    }
}
