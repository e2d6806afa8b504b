package dev.weir.devtools.format;

import dev.weir.devtools.history.Row;
import dev.weir.devtools.history.Timeline;
import dev.weir.json.StateJsonException;
import dev.weir.json.text.JsonText;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Writes one timeline in Redux DevTools' forms. Make one for each file or message. */
public final class Exporter<S, A> {
    /** Marks what a document had no room for. */
    static final String LEFT_OUT = "$leftOut";

    private static final long FILE_STATES = 64L << 20;
    private static final long WIRE_STATES = 24L << 20;
    private static final long WIRE_ACTIONS = 8L << 20;
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private final Dialect<S, A> dialect;
    private final Timeline<S, A> timeline;
    private final Mirror<S> mirror;

    /** A file must have all that an import needs, or fail. A message must be small, and always arrive. */
    private final boolean isFile;

    private final Allowance states;
    private final Allowance actions;

    private Exporter(Dialect<S, A> dialect, Timeline<S, A> timeline, Mirror<S> mirror, boolean isFile) {
        this.dialect = dialect;
        this.timeline = timeline;
        this.mirror = mirror;
        this.isFile = isFile;
        this.states = new Allowance(isFile ? FILE_STATES : WIRE_STATES);
        this.actions = new Allowance(WIRE_ACTIONS);
    }

    public static <S, A> Exporter<S, A> toFile(Dialect<S, A> dialect, Timeline<S, A> timeline) {
        return new Exporter<>(dialect, timeline, dialect.newMirror(), true);
    }

    public static <S, A> Exporter<S, A> toWire(Dialect<S, A> dialect, Timeline<S, A> timeline, Mirror<S> mirror) {
        return new Exporter<>(dialect, timeline, mirror, false);
    }

    /** The whole history, as Redux DevTools keeps it. */
    public ObjectNode liftedState() {
        List<Row<S, A>> rows = timeline.copyOfRows();
        int position = Math.max(0, timeline.position());
        ObjectNode lifted = NODES.objectNode();
        lifted.putObject("monitorState");
        ObjectNode actionsById = lifted.putObject("actionsById");
        lifted.put("nextActionId", timeline.nextId());
        ArrayNode staged = lifted.putArray("stagedActionIds");
        ArrayNode skipped = lifted.putArray("skippedActionIds");
        JsanWriter writer = new JsanWriter();
        lifted.set("committedState", state(writer, rows.get(0), "$.committedState", isFile));
        lifted.put("currentStateIndex", position);
        ArrayNode computed = lifted.putArray("computedStates");
        lifted.put("isLocked", timeline.isLocked()).put("isPaused", timeline.isPaused());

        for (Row<S, A> row : rows) {
            staged.add(row.id());
            actionsById.putNull(Long.toString(row.id()));
            ObjectNode entry = computed.addObject();
            row.failure()
                    .forEach(failure -> entry.put("error", dialect.secrets().describe(failure)));
            if (row.isSkipped()) {
                skipped.add(row.id());
            }
        }
        mostWantedFirst(rows, position).forEach(at -> {
            Row<S, A> row = rows.get(at);
            JsonNode state = state(writer, row, "$.computedStates[" + at + "].state", isNeeded(row));
            ((ObjectNode) computed.get(at)).set("state", state);
            actionsById.set(Long.toString(row.id()), liftedAction(row));
        });
        return lifted;
    }

    private IntStream mostWantedFirst(List<Row<S, A>> rows, int shown) {
        IntStream needed = IntStream.range(0, rows.size()).filter(at -> at == 0 || isNeeded(rows.get(at)));
        IntStream newestFirst = IntStream.range(0, rows.size()).map(i -> rows.size() - 1 - i);
        return IntStream.concat(IntStream.concat(needed, IntStream.of(shown)), newestFirst)
                .distinct();
    }

    /** No replay can make a leap's state. */
    private boolean isNeeded(Row<S, A> row) {
        return isFile && row.leap().isDefined();
    }

    /**
     * The base and the actions that count, each as JSON in a string. It starts after the last leap, which it has no
     * form for.
     */
    public ObjectNode actionList() {
        List<Row<S, A>> rows = timeline.copyOfRows();
        rows.removeIf(Row::isSkipped);
        int base = IntStream.range(0, rows.size())
                .filter(at -> rows.get(at).action().isEmpty())
                .max()
                .orElseThrow();
        ArrayNode list = NODES.arrayNode();
        rows.subList(base + 1, rows.size()).forEach(row -> list.add(action(row)));
        return NODES.objectNode()
                .put("payload", JsonText.compactText(list))
                .put("preloadedState", stateText(rows.get(base)));
    }

    public String stateText(Row<S, A> row) {
        return JsonText.compactText(state(new JsanWriter(), row, "$", isFile));
    }

    public ObjectNode liftedAction(Row<S, A> row) {
        return NODES.objectNode()
                .put("type", "PERFORM_ACTION")
                .set("action", action(row))
                .put("timestamp", row.millis());
    }

    private JsonNode state(JsanWriter writer, Row<S, A> row, String at, boolean needed) {
        return states.spend(needed, () -> writer.write(mirror.treeOf(row.state()), at), NODES.objectNode());
    }

    private JsonNode action(Row<S, A> row) {
        ObjectNode named =
                NODES.objectNode().put(ActionJson.TYPE, dialect.actions().typeOf(row));
        // An action is written without references, so its place does not matter.
        return actions.spend(
                isFile, () -> new JsanWriter().write(dialect.actions().write(row), "$"), named);
    }

    /** Once a part has not fit, no later one is written, and so none can refer to it. */
    private final class Allowance {
        private long charactersLeft;

        Allowance(long characters) {
            this.charactersLeft = characters;
        }

        JsonNode spend(boolean needed, Supplier<String> part, ObjectNode standIn) {
            try {
                if (needed || charactersLeft > 0) {
                    String text = part.get();
                    charactersLeft -= text.length();
                    if (needed || charactersLeft >= 0) {
                        return NODES.rawValueNode(new tools.jackson.databind.util.RawValue(text));
                    }
                }
                return standIn.put(LEFT_OUT, "The history is too large to hold this. Weir's inspector shows it.");
            } catch (StateJsonException unwritable) {
                if (isFile) {
                    throw unwritable;
                }
                return standIn.put(LEFT_OUT, dialect.secrets().describe(unwritable));
            }
        }
    }
}
