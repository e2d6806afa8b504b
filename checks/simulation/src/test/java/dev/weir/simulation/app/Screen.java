package dev.weir.simulation.app;

/** What the user has chosen to look at. It gives the selectors their second inputs, and outlasts an undo. */
public record Screen(String search, boolean byTitle, int offset) {
    public static final Screen START = new Screen("", false, 0);
}
