package dev.weir.devtools.format;

import dev.weir.devtools.history.Command;
import dev.weir.devtools.history.Commands;
import dev.weir.devtools.history.HistoryRow;
import io.vavr.control.Option;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import tools.jackson.databind.JsonNode;

/**
 * A history as a file has it.
 *
 * @param rows the base first; the other rows' states are yet to be replayed
 * @param recorded the JSON that the file has for the state at a position, if it has any
 * @param failed whether the reducer had thrown at a position
 */
public record Recording<S, A>(
        List<HistoryRow<S, A>> rows,
        int position,
        long nextId,
        IntFunction<Option<JsonNode>> recorded,
        IntPredicate failed) {
    public Command<S, A> adoption() {
        return Commands.adopt(rows, position, nextId);
    }
}
