package dev.weir.simulation.requests;

import dev.weir.simulation.app.User;

/** A team's list of users, or one user. Either is answered as a list, which is empty for a user who is not there. */
public record Request(boolean isTeam, int id) {
    public static Request team(int team) {
        return new Request(true, team);
    }

    public static Request user(int user) {
        return new Request(false, user);
    }

    boolean covers(User user) {
        return id == (isTeam ? user.team() : user.id());
    }
}
