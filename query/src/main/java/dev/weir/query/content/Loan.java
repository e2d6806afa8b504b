package dev.weir.query.content;

/**
 * Entities that a fetch function was given. If they came in a list that it has not looked into, nothing in its response
 * can depend on what they say.
 */
public final class Loan {
    /** For entities that were given openly. */
    public static final Loan OPEN = new Loan();

    private volatile boolean examined;

    static {
        OPEN.examine();
    }

    public void examine() {
        // The open one is shared by all threads, which must not fight over it.
        if (!examined) {
            examined = true;
        }
    }

    public boolean isExamined() {
        return examined;
    }
}
