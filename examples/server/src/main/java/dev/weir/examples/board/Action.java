package dev.weir.examples.board;

import java.util.List;

/** What a client posts. The client picks the ids, so that sending an action twice does no more than sending it once. */
sealed interface Action {
    record Add(String id, String text, Column column) implements Action {}

    record Move(String id, Column column) implements Action {}

    record Rename(String id, String text) implements Action {}

    record Remove(String id) implements Action {}

    record Assign(String id, String person) implements Action {}

    record Unassign(String id) implements Action {}

    record SetLabels(String id, List<String> labels) implements Action {}

    record AddPerson(String id, String name) implements Action {}

    record RenamePerson(String id, String name) implements Action {}

    record RemovePerson(String id) implements Action {}
}
