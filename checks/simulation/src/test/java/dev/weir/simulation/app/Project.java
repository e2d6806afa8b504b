package dev.weir.simulation.app;

import dev.weir.selectors.Entities;

/** The part of the state that undo covers. */
public record Project(Entities<Long, Issue> issues, Entities<Integer, User> users) {}
