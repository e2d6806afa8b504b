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
import dev.weir.store.Lens;
import dev.weir.store.OptionalLens;
import dev.weir.store.Reducer;
import dev.weir.store.Reducers;
import io.vavr.control.Option;
import java.util.List;

/** The reducer. It makes the checks, one action at a time, so that two writers cannot both take the last place. */
final class Rules {
    static final int MAX_TASKS = 5_000;
    static final int MAX_PEOPLE = 200;
    static final int MAX_LABELS = 100;

    private static final Lens<Board, Entities<String, Task>> TASKS = Lens.of(Board::tasks);
    private static final Lens<Board, Entities<String, Person>> PEOPLE = Lens.of(Board::people);
    private static final Lens<Task, Option<String>> ASSIGNEE = Lens.of(Task::assignee);

    static final Reducer<Board, Action> REDUCER = Reducers.handlers(Board.class, Action.class)
            .on(Add.class, TASKS, Rules::add)
            .on(Move.class, Rules::move)
            .on(Rename.class, Rules::rename)
            .on(Remove.class, TASKS, (tasks, remove) -> tasks.remove(remove.id()))
            .on(Assign.class, Rules::assign)
            .on(Unassign.class, Rules::unassign)
            .on(SetLabels.class, Rules::setLabels)
            .on(AddPerson.class, PEOPLE, Rules::addPerson)
            .on(RenamePerson.class, Rules::renamePerson)
            .on(RemovePerson.class, Rules::removePerson)
            .exhaustive();

    private Rules() {}

    private static Entities<String, Task> add(Entities<String, Task> tasks, Add add) {
        String id = Fields.id("Add", add.id());
        String text = Fields.text("Add", add.text());
        // It is the same Add even if somebody has assigned or labelled the task since.
        if (tasks.get(id).exists(task -> task.text().equals(text) && task.column() == add.column())) {
            return tasks;
        }
        if (tasks.containsKey(id)) {
            throw BrokenRule.conflict("Add: another task has this id. Pick a new one.");
        }
        if (tasks.size() >= MAX_TASKS) {
            throw BrokenRule.conflict("Add: the board is full, with " + MAX_TASKS + " tasks. Remove some first.");
        }
        return tasks.put(id, new Task(id, text, add.column(), Option.none(), List.of()));
    }

    private static Board move(Board board, Move move) {
        Board moved = task("Move", board, move.id()).then(Task::column).set(board, move.column());
        return moved.tasks() == board.tasks() ? board : TASKS.update(moved, tasks -> tasks.moveToEnd(move.id()));
    }

    private static Board rename(Board board, Rename rename) {
        String text = Fields.text("Rename", rename.text());
        return task("Rename", board, rename.id()).then(Task::text).set(board, text);
    }

    private static Board assign(Board board, Assign assign) {
        Option<String> id =
                person("Assign", board, assign.person()).then(Person::id).apply(board);
        return task("Assign", board, assign.id()).then(ASSIGNEE).set(board, id);
    }

    private static Board unassign(Board board, Unassign unassign) {
        return task("Unassign", board, unassign.id()).then(ASSIGNEE).set(board, Option.none());
    }

    private static Board setLabels(Board board, SetLabels set) {
        List<String> labels = Fields.labels("SetLabels", set.labels());
        Board labelled = task("SetLabels", board, set.id())
                .then(Task::labels)
                .update(board, old -> old.equals(labels) ? old : labels);
        if (Indexes.BY_LABEL.apply(labelled.tasks()).size() > MAX_LABELS) {
            throw BrokenRule.conflict("SetLabels: the board would have more than " + MAX_LABELS
                    + " different labels. Pick one that is in use, or take one off all its tasks.");
        }
        return labelled;
    }

    private static Entities<String, Person> addPerson(Entities<String, Person> people, AddPerson add) {
        Person person = new Person(Fields.id("AddPerson", add.id()), Fields.name("AddPerson", add.name()));
        if (people.get(person.id()).contains(person)) {
            return people;
        }
        if (people.containsKey(person.id())) {
            throw BrokenRule.conflict("AddPerson: another person has this id. Pick a new one.");
        }
        if (people.size() >= MAX_PEOPLE) {
            throw BrokenRule.conflict(
                    "AddPerson: the board is full, with " + MAX_PEOPLE + " people. Remove some first.");
        }
        return people.put(person.id(), person);
    }

    private static Board renamePerson(Board board, RenamePerson rename) {
        String name = Fields.name("RenamePerson", rename.name());
        return person("RenamePerson", board, rename.id()).then(Person::name).set(board, name);
    }

    private static Board removePerson(Board board, RemovePerson remove) {
        List<String> theirs =
                Indexes.BY_ASSIGNEE.group(remove.id()).apply(board.tasks()).keys();
        Entities<String, Task> tasks = board.tasks().updateAll(theirs, task -> ASSIGNEE.set(task, Option.none()));
        return PEOPLE.update(TASKS.set(board, tasks), people -> people.remove(remove.id()));
    }

    /** A lens would pass over a missing row, but a client should hear of it. */
    private static OptionalLens<Board, Task> task(String operation, Board board, String id) {
        if (!board.tasks().containsKey(id)) {
            throw BrokenRule.conflict(operation + ": no task has this id. Somebody may have removed it; add it again.");
        }
        return TASKS.then(Lens.row(id));
    }

    private static OptionalLens<Board, Person> person(String operation, Board board, String id) {
        if (!board.people().containsKey(id)) {
            throw BrokenRule.conflict(
                    operation + ": no person has this id. Somebody may have removed them; add them again.");
        }
        return PEOPLE.then(Lens.row(id));
    }
}
