package dev.weir.examples.board;

import static dev.weir.selectors.Selectors.selectEntities;

import dev.weir.selectors.Entities;
import dev.weir.selectors.EntitySelector;
import dev.weir.selectors.GroupedSelector;

/** Declared on the table alone, so that the reducer can call them and the views can share them with {@code over}. */
final class Indexes {
    private static final EntitySelector<Entities<String, Task>, String, Task> TASKS = selectEntities(tasks -> tasks);

    /** An {@code Option} lists one group or none, so a task without an assignee is in no group. */
    static final GroupedSelector<Entities<String, Task>, String, String, Task> BY_ASSIGNEE =
            TASKS.groupByEach(Task::assignee);

    static final GroupedSelector<Entities<String, Task>, String, String, Task> BY_LABEL =
            TASKS.groupByEach(Task::labels);

    private Indexes() {}
}
