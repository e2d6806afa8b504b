package dev.weir.devtools.format;

import dev.weir.devtools.history.Refusal;
import dev.weir.devtools.history.Row;
import dev.weir.json.StateJsonException;
import dev.weir.selectors.support.Require;
import dev.weir.store.Reducer;
import io.vavr.control.Option;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** Holds a reducer against the states of a recording. */
public final class ReplayCheck {
    private ReplayCheck() {}

    public static <S, A> void run(
            String file, Recording<S, A> recording, Dialect<S, A> dialect, Reducer<S, A> reducer) {
        List<Row<S, A>> rows = recording.rows();
        Mirror<S> mirror = dialect.newMirror();
        S state = rows.get(0).state();
        Comparison comparison = new Comparison();
        int lastCompared = 0;
        for (int at = 1; at < rows.size(); at++) {
            Row<S, A> row = rows.get(at)
                    .replayed(
                            state,
                            (before, action) ->
                                    Require.notNull(reducer.reduce(before, action), "replay", "the reducer's result"));
            state = row.state();
            String action = "assertReplays: action %s (%s) of %s"
                    .formatted(row.id(), dialect.actions().typeOf(row), file);
            if (row.failure().isDefined() && !recording.failed().test(at)) {
                throw new AssertionError(
                        action + " makes the reducer throw. See the cause.",
                        row.failure().get());
            }
            Option<JsonNode> recorded = recording.recorded().apply(at);
            if (recorded.isEmpty()) {
                continue;
            }
            Option<String> path = comparison.firstDifference(recorded.get(), mirror.treeOf(state));
            if (path.isDefined() && !readsAs(state, recorded.get(), dialect)) {
                throw new AssertionError(action
                        + (lastCompared < at - 1 ? ", or one before it whose state the file leaves out," : "")
                        + " gives another state than was recorded, first at "
                        + (path.get().isEmpty() ? "the root" : path.get().replaceAll("\\p{Cc}", "?"))
                        + ". Mend the reducer, or record the file again if the change is meant.");
            }
            lastCompared = at;
        }
        if (lastCompared == 0) {
            throw noStates();
        }
    }

    public static Refusal noStates() {
        return new Refusal("it has no state after an action, so there is nothing to compare. Record it with exportTo.");
    }

    /** The order of a hash set, and so its JSON, may differ from one JVM to the next. */
    private static <S> boolean readsAs(S state, JsonNode recorded, Dialect<S, ?> dialect) {
        try {
            return dialect.states().fromTree(recorded).equals(state);
        } catch (StateJsonException ofAnotherShape) {
            return false;
        }
    }
}
