package dev.weir.simulation.app;

import dev.weir.selectors.Entities;
import dev.weir.store.Undoable;

/** The state. */
public record App(Undoable<Project> project, Screen screen) {
    public static final App START = new App(Undoable.of(new Project(Entities.empty(), Entities.empty())), Screen.START);

    public Entities<Long, Issue> issues() {
        return project.present().issues();
    }

    public Entities<Integer, User> users() {
        return project.present().users();
    }
}
