package dev.weir.examples.board;

import dev.weir.selectors.Entities;

/** The whole state. A column shows its tasks in the table's order. */
record Board(Entities<String, Task> tasks, Entities<String, Person> people) {
    static final Board EMPTY = new Board(Entities.empty(), Entities.empty());

    /** Stays the same instance if the table did, so that nothing is selected or saved. */
    Board withTasks(Entities<String, Task> changed) {
        return changed == tasks ? this : new Board(changed, people);
    }

    Board withPeople(Entities<String, Person> changed) {
        return changed == people ? this : new Board(tasks, changed);
    }
}
