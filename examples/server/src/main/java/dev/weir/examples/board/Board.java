package dev.weir.examples.board;

import dev.weir.selectors.Entities;

/** The whole state. A column shows its tasks in the table's order. */
record Board(Entities<String, Task> tasks, Entities<String, Person> people) {
    static final Board EMPTY = new Board(Entities.empty(), Entities.empty());
}
