package dev.weir.examples.board;

import static dev.weir.selectors.Selectors.selectEntities;

import dev.weir.selectors.EntitySelector;
import io.vavr.control.Option;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A task as clients see it, with its assignee's name. */
record Card(String id, String text, Column column, @Nullable Person assignee, List<String> labels) {
    static final EntitySelector<Board, String, Card> ALL = selectEntities(Board::tasks)
            .leftJoin(Board::people, task -> task.assignee().getOrNull(), Card::of);

    private static Card of(Task task, Option<Person> assignee) {
        return new Card(task.id(), task.text(), task.column(), assignee.getOrNull(), task.labels());
    }
}
