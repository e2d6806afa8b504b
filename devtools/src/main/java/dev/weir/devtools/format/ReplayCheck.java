package dev.weir.devtools.format;

import dev.weir.devtools.history.CommandRefusedException;
import dev.weir.devtools.history.HistoryRow;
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
            String file, Recording<S, A> recording, AppJson<S, A> appJson, Reducer<S, A> reducer) {
        List<HistoryRow<S, A>> rows = recording.rows();
        IncrementalSerializer<S> serializer = appJson.newSerializer();
        S state = rows.get(0).state();
        StateComparison comparison = new StateComparison();
        int lastCompared = 0;
        for (int at = 1; at < rows.size(); at++) {
            HistoryRow<S, A> row = rows.get(at)
                    .replayed(
                            state,
                            (before, action) ->
                                    Require.notNull(reducer.reduce(before, action), "replay", "the reducer's result"));
            state = row.state();
            String action = "assertReplays: action %s (%s) of %s"
                    .formatted(row.id(), appJson.actions().typeOf(row), file);
            if (row.failure().isDefined() && !recording.failed().test(at)) {
                throw new AssertionError(
                        action + " makes the reducer throw. See the cause.",
                        row.failure().get());
            }
            Option<JsonNode> recorded = recording.recorded().apply(at);
            if (recorded.isEmpty()) {
                continue;
            }
            Option<String> path = comparison.firstDifference(recorded.get(), serializer.treeOf(state));
            if (path.isDefined() && !readsAs(state, recorded.get(), appJson)) {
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

    public static CommandRefusedException noStates() {
        return new CommandRefusedException(
                "it has no state after an action, so there is nothing to compare. Record it with exportTo.");
    }

    /** The order of a hash set, and so its JSON, may differ from one JVM to the next. */
    private static <S> boolean readsAs(S state, JsonNode recorded, AppJson<S, ?> appJson) {
        try {
            return appJson.states().fromTree(recorded).equals(state);
        } catch (StateJsonException ofAnotherShape) {
            return false;
        }
    }
}
