package dev.weir.examples.board;

import io.vavr.control.Option;
import java.util.List;

/** A task as it is saved. It holds only its assignee's id, so renaming a person edits one row. */
record Task(String id, String text, Column column, Option<String> assignee, List<String> labels) {
    Task withText(String changed) {
        return new Task(id, changed, column, assignee, labels);
    }

    Task withColumn(Column changed) {
        return new Task(id, text, changed, assignee, labels);
    }

    Task withAssignee(Option<String> changed) {
        return new Task(id, text, column, changed, labels);
    }

    Task withLabels(List<String> changed) {
        return new Task(id, text, column, assignee, changed);
    }
}
