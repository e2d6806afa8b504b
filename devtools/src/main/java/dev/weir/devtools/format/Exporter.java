package dev.weir.devtools.format;

import dev.weir.devtools.format.PackedStates.Tree;
import dev.weir.devtools.history.HistoryRow;
import dev.weir.devtools.history.Timeline;
import dev.weir.json.StateJsonException;
import dev.weir.json.text.JsonText;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Writes one timeline in Redux DevTools' forms. Make one for each file or message. */
public final class Exporter<S, A> {
    /** Marks what a document had no room for. */
    static final String LEFT_OUT = "$leftOut";

    private static final String TOO_LARGE = "The history is too large to hold this. Weir's inspector shows it.";

    /** The text is in memory several times over before it has left. */
    private static final long HEAP_FOR_STATES = Runtime.getRuntime().maxMemory() / 12;

    private static final long FILE_STATES = 64L << 20;
    private static final long WIRE_STATES = 24L << 20;
    private static final long WIRE_ACTIONS = 8L << 20;

    /** A packed state is serialized whole, so it counts for more than its length, lest an export take many seconds. */
    private static final long PACKING_SURCHARGE = 3;

    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private final AppJson<S, A> appJson;
    private final Timeline<S, A> timeline;
    private final IncrementalSerializer<S> serializer;

    /** A file must have all that an import needs, or fail. A message must be small, and always arrive. */
    private final boolean isFile;

    private final SizeBudget states;
    private final SizeBudget actions;

    private Exporter(
            AppJson<S, A> appJson, Timeline<S, A> timeline, IncrementalSerializer<S> serializer, boolean isFile) {
        this.appJson = appJson;
        this.timeline = timeline;
        this.serializer = serializer;
        this.isFile = isFile;
        this.states = new SizeBudget(Math.min(HEAP_FOR_STATES, isFile ? FILE_STATES : WIRE_STATES));
        this.actions = new SizeBudget(WIRE_ACTIONS);
    }

    public static <S, A> Exporter<S, A> toFile(AppJson<S, A> appJson, Timeline<S, A> timeline) {
        return new Exporter<>(appJson, timeline, appJson.newExactSerializer(), true);
    }

    public static <S, A> Exporter<S, A> toWire(
            AppJson<S, A> appJson, Timeline<S, A> timeline, IncrementalSerializer<S> serializer) {
        return new Exporter<>(appJson, timeline, serializer, false);
    }

    /** The whole history, as Redux DevTools keeps it. */
    public ObjectNode liftedState() {
        List<HistoryRow<S, A>> rows = timeline.copyOfRows();
        int position = Math.max(0, timeline.position());
        ObjectNode lifted = NODES.objectNode();
        lifted.putObject("monitorState");
        ObjectNode actionsById = lifted.putObject("actionsById");
        lifted.put("nextActionId", timeline.nextId());
        ArrayNode staged = lifted.putArray("stagedActionIds");
        ArrayNode skipped = lifted.putArray("skippedActionIds");
        JsanWriter writer = new JsanWriter(!isFile);
        lifted.set("committedState", state(writer, rows.get(0), "$.committedState", isFile));
        lifted.put("currentStateIndex", position);
        ArrayNode computed = lifted.putArray("computedStates");
        lifted.put("isLocked", timeline.isLocked()).put("isPaused", timeline.isPaused());

        for (HistoryRow<S, A> row : rows) {
            staged.add(row.id());
            actionsById.putNull(Long.toString(row.id()));
            ObjectNode entry = computed.addObject();
            row.failure()
                    .forEach(failure -> entry.put("error", appJson.secrets().describe(failure)));
            if (row.isSkipped()) {
                skipped.add(row.id());
            }
        }
        mostWantedFirst(rows, position).forEach(at -> {
            HistoryRow<S, A> row = rows.get(at);
            JsonNode state = state(writer, row, "$.computedStates[" + at + "].state", isNeeded(row));
            ((ObjectNode) computed.get(at)).set("state", state);
            actionsById.set(Long.toString(row.id()), liftedAction(row));
        });
        return lifted;
    }

    private IntStream mostWantedFirst(List<HistoryRow<S, A>> rows, int shown) {
        IntStream needed = IntStream.range(0, rows.size()).filter(at -> at == 0 || isNeeded(rows.get(at)));
        IntStream newestFirst = IntStream.range(0, rows.size()).map(i -> rows.size() - 1 - i);
        return IntStream.concat(IntStream.concat(needed, IntStream.of(shown)), newestFirst)
                .distinct();
    }

    /** No replay can make a replacement's state. */
    private boolean isNeeded(HistoryRow<S, A> row) {
        return isFile && row.replacement().isDefined();
    }

    /**
     * The base and the actions that count, each as JSON in a string. It starts after the last replacement, which it has
     * no form for.
     */
    public ObjectNode actionList() {
        List<HistoryRow<S, A>> rows = timeline.copyOfRows();
        rows.removeIf(HistoryRow::isSkipped);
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

    public String stateText(HistoryRow<S, A> row) {
        return JsonText.compactText(state(new JsanWriter(!isFile), row, "$", isFile));
    }

    public ObjectNode liftedAction(HistoryRow<S, A> row) {
        return NODES.objectNode()
                .put("type", "PERFORM_ACTION")
                .set("action", action(row))
                .put("timestamp", row.millis());
    }

    private JsonNode state(JsanWriter writer, HistoryRow<S, A> row, String at, boolean needed) {
        return states.spend(needed, room -> write(writer, serializer.next(row.state()), at, room), NODES.objectNode());
    }

    private String write(JsanWriter writer, Tree tree, String at, long room) {
        if (tree.making() != Tree.Making.PATCHED) {
            // No node of the earlier trees can come again, and their places would keep them all in memory.
            writer.forgetPlaces();
        }
        String text = writer.write(tree.root(), at, room);
        states.surcharge = tree.making() == Tree.Making.PACKED ? PACKING_SURCHARGE * text.length() : 0;
        return text;
    }

    private JsonNode action(HistoryRow<S, A> row) {
        ObjectNode named =
                NODES.objectNode().put(ActionJson.TYPE, appJson.actions().typeOf(row));
        // An action is written without references, so its place does not matter.
        return actions.spend(
                isFile, room -> new JsanWriter(!isFile).write(appJson.actions().write(row, isFile), "$", room), named);
    }

    /** Once a part has not fit, no later one is written, and so none can refer to it. */
    private final class SizeBudget {
        private long charactersLeft;

        /** What the last part takes from the later ones, beyond its length. */
        private long surcharge;

        SizeBudget(long characters) {
            this.charactersLeft = characters;
        }

        JsonNode spend(boolean needed, LongFunction<String> part, ObjectNode standIn) {
            charactersLeft -= surcharge;
            surcharge = 0;
            try {
                if (needed || charactersLeft > 0) {
                    String text = part.apply(needed ? Long.MAX_VALUE : charactersLeft);
                    charactersLeft -= text.length();
                    if (needed || charactersLeft >= 0) {
                        return NODES.rawValueNode(new tools.jackson.databind.util.RawValue(text));
                    }
                }
                return standIn.put(LEFT_OUT, TOO_LARGE);
            } catch (JsanWriter.NoRoom tooLarge) {
                charactersLeft = 0;
                return standIn.put(LEFT_OUT, TOO_LARGE);
            } catch (StateJsonException unwritable) {
                if (isFile) {
                    throw unwritable;
                }
                return standIn.put(LEFT_OUT, appJson.secrets().describe(unwritable));
            }
        }
    }
}
