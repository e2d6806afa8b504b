package dev.weir.simulation.app;

/** A row of the first table. The assignee is a user's id, or {@link #NOBODY}. */
public record Issue(long id, String title, int assignee, int points, boolean open) {
    public static final int NOBODY = -1;

    public Issue withId(long changed) {
        return new Issue(changed, title, assignee, points, open);
    }

    public Issue withTitle(String changed) {
        return new Issue(id, changed, assignee, points, open);
    }

    public Issue withAssignee(int changed) {
        return new Issue(id, title, changed, points, open);
    }

    public Issue withPoints(int changed) {
        return new Issue(id, title, assignee, changed, open);
    }

    public Issue closed() {
        return new Issue(id, title, assignee, points, false);
    }
}
