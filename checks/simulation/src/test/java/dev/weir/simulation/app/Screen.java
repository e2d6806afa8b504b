package dev.weir.simulation.app;

/**
 * What the user has chosen to look at. It gives the selectors their second inputs, and outlasts an undo.
 *
 * @param selected a user's id, or null
 */
public record Screen(String search, boolean byTitle, int offset, int pageSize, Integer selected) {
    public static final Screen START = new Screen("", false, 0, 5, null);
}
