package dev.weir.simulation.app;

/** A row of the second table, and the server's entity. The server raises the revision with each change. */
public record User(int id, String name, int team, int revision) {
    public User withName(String changed) {
        return new User(id, changed, team, revision);
    }
}
