package dev.weir.devtools.shop;

import dev.weir.store.Loadable;
import dev.weir.store.Reducer;
import dev.weir.store.Reducers;
import dev.weir.store.Undoable;
import io.vavr.collection.Vector;
import java.math.BigDecimal;

/** A second application for the tests that the inspector writes, with a long undo history. */
public record Ledger(Undoable<Vector<Line>> lines, Loadable<String> rate) {
    public record Line(BigDecimal amount, int pin) {}

    public sealed interface Action {}

    public record Book(int at, Line line) implements Action {}

    public record Undo() implements Action {}

    public record Redo() implements Action {}

    public record Quoted(Loadable<String> rate) implements Action {}

    private static final Reducer<Vector<Line>, Action> LINES =
            (lines, action) -> action instanceof Book book ? lines.update(book.at, book.line) : lines;

    public static final Reducer<Ledger, Action> REDUCER = Reducers.handlers(Ledger.class, Action.class)
            .on(Quoted.class, (ledger, quoted) -> new Ledger(ledger.lines, quoted.rate))
            .slice(Ledger::lines, Reducers.undoable(LINES, Undo.class, Redo.class));

    public static Ledger with(int lines) {
        return new Ledger(Undoable.of(Vector.fill(lines, new Line(BigDecimal.ONE, 0))), Loadable.idle());
    }
}
