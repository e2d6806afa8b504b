package dev.weir.examples.board;

import dev.weir.examples.board.Action.Add;
import dev.weir.examples.board.Action.AddPerson;
import dev.weir.examples.board.Action.Assign;
import dev.weir.examples.board.Action.Move;
import dev.weir.examples.board.Action.Remove;
import dev.weir.examples.board.Action.RemovePerson;
import dev.weir.examples.board.Action.Rename;
import dev.weir.examples.board.Action.RenamePerson;
import dev.weir.examples.board.Action.SetLabels;
import dev.weir.examples.board.Action.Unassign;
import dev.weir.selectors.Entities;
import dev.weir.store.Reducer;
import dev.weir.store.Reducers;
import io.vavr.control.Option;
import java.util.List;
import java.util.function.UnaryOperator;

/** The reducer. It makes the checks, one action at a time, so that two writers cannot both take the last place. */
final class Rules {
    static final int MAX_TASKS = 5_000;
    static final int MAX_PEOPLE = 200;
    static final int MAX_LABELS = 100;

    static final Reducer<Board, Action> REDUCER = Reducers.handlers(Board.class, Action.class)
            .on(Add.class, Rules::add)
            .on(Move.class, Rules::move)
            .on(Rename.class, Rules::rename)
            .on(Remove.class, (board, remove) -> board.withTasks(board.tasks().remove(remove.id())))
            .on(Assign.class, Rules::assign)
            .on(Unassign.class, (board, unassign) -> edit("Unassign", board, unassign.id(), Rules::unassigned))
            .on(SetLabels.class, Rules::setLabels)
            .on(AddPerson.class, Rules::addPerson)
            .on(RenamePerson.class, Rules::renamePerson)
            .on(RemovePerson.class, Rules::removePerson)
            .exhaustive();

    private Rules() {}

    private static Board add(Board board, Add add) {
        String id = Fields.id("Add", add.id());
        String text = Fields.text("Add", add.text());
        // It is the same Add even if somebody has assigned or labelled the task since.
        if (board.tasks().get(id).exists(task -> task.text().equals(text) && task.column() == add.column())) {
            return board;
        }
        if (board.tasks().containsKey(id)) {
            throw BrokenRule.conflict("Add: another task has this id. Pick a new one.");
        }
        if (board.tasks().size() >= MAX_TASKS) {
            throw BrokenRule.conflict("Add: the board is full, with " + MAX_TASKS + " tasks. Remove some first.");
        }
        return board.withTasks(board.tasks().put(id, new Task(id, text, add.column(), Option.none(), List.of())));
    }

    private static Board move(Board board, Move move) {
        Board moved = edit("Move", board, move.id(), task -> task.withColumn(move.column()));
        return moved.tasks() == board.tasks()
                ? board
                : moved.withTasks(moved.tasks().moveToEnd(move.id()));
    }

    private static Board rename(Board board, Rename rename) {
        String text = Fields.text("Rename", rename.text());
        return edit("Rename", board, rename.id(), task -> task.withText(text));
    }

    private static Board assign(Board board, Assign assign) {
        Person person = existingPerson("Assign", board, assign.person());
        return edit("Assign", board, assign.id(), task -> task.withAssignee(Option.some(person.id())));
    }

    private static Task unassigned(Task task) {
        return task.withAssignee(Option.none());
    }

    private static Board setLabels(Board board, SetLabels set) {
        List<String> labels = Fields.labels("SetLabels", set.labels());
        Board labelled = edit("SetLabels", board, set.id(), task -> task.withLabels(labels));
        if (Indexes.BY_LABEL.apply(labelled.tasks()).size() > MAX_LABELS) {
            throw BrokenRule.conflict("SetLabels: the board would have more than " + MAX_LABELS
                    + " different labels. Pick one that is in use, or take one off all its tasks.");
        }
        return labelled;
    }

    private static Board addPerson(Board board, AddPerson add) {
        Person person = new Person(Fields.id("AddPerson", add.id()), Fields.name("AddPerson", add.name()));
        if (board.people().get(person.id()).contains(person)) {
            return board;
        }
        if (board.people().containsKey(person.id())) {
            throw BrokenRule.conflict("AddPerson: another person has this id. Pick a new one.");
        }
        if (board.people().size() >= MAX_PEOPLE) {
            throw BrokenRule.conflict(
                    "AddPerson: the board is full, with " + MAX_PEOPLE + " people. Remove some first.");
        }
        return board.withPeople(board.people().put(person.id(), person));
    }

    private static Board renamePerson(Board board, RenamePerson rename) {
        Person renamed = new Person(rename.id(), Fields.name("RenamePerson", rename.name()));
        if (existingPerson("RenamePerson", board, rename.id()).equals(renamed)) {
            return board;
        }
        return board.withPeople(board.people().put(renamed.id(), renamed));
    }

    private static Board removePerson(Board board, RemovePerson remove) {
        List<String> theirs =
                Indexes.BY_ASSIGNEE.group(remove.id()).apply(board.tasks()).keys();
        Entities<String, Task> tasks = board.tasks().updateAll(theirs, Rules::unassigned);
        return board.withTasks(tasks).withPeople(board.people().remove(remove.id()));
    }

    /** Returns the same board if the edit gives an equal task. */
    private static Board edit(String operation, Board board, String id, UnaryOperator<Task> edit) {
        Task task = board.tasks()
                .get(id)
                .getOrElseThrow(() -> BrokenRule.conflict(
                        operation + ": no task has this id. Somebody may have removed it; add it again."));
        Task edited = edit.apply(task);
        return edited.equals(task) ? board : board.withTasks(board.tasks().put(id, edited));
    }

    private static Person existingPerson(String operation, Board board, String id) {
        return board.people()
                .get(id)
                .getOrElseThrow(() -> BrokenRule.conflict(
                        operation + ": no person has this id. Somebody may have removed them; add them again."));
    }
}
