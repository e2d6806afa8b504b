package dev.weir.examples.board;

import dev.weir.examples.board.Action.Add;
import dev.weir.examples.board.Action.Move;
import dev.weir.examples.board.Action.Remove;
import dev.weir.examples.board.Action.Rename;
import dev.weir.store.Reducer;
import dev.weir.store.Reducers;
import java.util.regex.Pattern;

/** The reducer. It makes the checks, one action at a time, so that two writers cannot both take the last place. */
final class Rules {
    static final int MAX_TASKS = 5_000;
    static final int MAX_TEXT = 1_000;

    static final Reducer<Board, Action> REDUCER = Reducers.handlers(Board.class, Action.class)
            .on(Add.class, Rules::add)
            .on(Move.class, Rules::move)
            .on(Rename.class, Rules::rename)
            .on(Remove.class, (board, remove) -> board.with(board.tasks().remove(remove.id())))
            .exhaustive();

    private static final Pattern ID = Pattern.compile("[A-Za-z0-9_-]{1,64}");

    private Rules() {}

    private static Board add(Board board, Add add) {
        if (!ID.matcher(add.id()).matches()) {
            throw BrokenRule.invalid("Add: the id is not valid. Use 1 to 64 ASCII letters, digits, - or _.");
        }
        Task task = new Task(add.id(), checkedText("Add", add.text()), add.column());
        if (board.tasks().get(task.id()).contains(task)) {
            return board;
        }
        if (board.tasks().containsKey(task.id())) {
            throw BrokenRule.conflict("Add: another task has this id. Pick a new one.");
        }
        if (board.tasks().size() >= MAX_TASKS) {
            throw BrokenRule.conflict("Add: the board is full, with " + MAX_TASKS + " tasks. Remove some first.");
        }
        return board.with(board.tasks().put(task.id(), task));
    }

    private static Board move(Board board, Move move) {
        Task task = existing("Move", board, move.id());
        if (task.column() == move.column()) {
            return board;
        }
        // Removing it first puts it at the end of its new column.
        Task moved = new Task(task.id(), task.text(), move.column());
        return board.with(board.tasks().remove(task.id()).put(task.id(), moved));
    }

    private static Board rename(Board board, Rename rename) {
        String text = checkedText("Rename", rename.text());
        Task task = existing("Rename", board, rename.id());
        if (task.text().equals(text)) {
            return board;
        }
        return board.with(board.tasks().put(task.id(), new Task(task.id(), text, task.column())));
    }

    private static Task existing(String operation, Board board, String id) {
        return board.tasks()
                .get(id)
                .getOrElseThrow(() -> BrokenRule.conflict(
                        operation + ": no task has this id. Somebody may have removed it; add it again."));
    }

    private static String checkedText(String operation, String raw) {
        String text = raw.strip();
        if (text.isEmpty()) {
            throw BrokenRule.invalid(operation + ": the text is blank. Say what the task is.");
        }
        int length = text.codePointCount(0, text.length());
        if (length > MAX_TEXT) {
            throw BrokenRule.invalid(
                    operation + ": the text has " + length + " characters. Shorten it to " + MAX_TEXT + ".");
        }
        return text;
    }
}
