package dev.weir.devtools.format;

import dev.weir.devtools.history.CommandRefusedException;
import dev.weir.devtools.history.HistoryRow;
import dev.weir.json.StateJsonException;
import dev.weir.json.text.JsonSource;
import dev.weir.json.text.JsonText;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import tools.jackson.databind.JsonNode;

/** Reads either of Redux DevTools' forms. */
public final class Importer<S, A> {
    private static final String EXPORT_AGAIN = " Export it again, from Weir or from Redux DevTools.";

    /** The largest whole number that JavaScript keeps exactly. */
    private static final long MAX_ID = 1L << 53;

    private final AppJson<S, A> appJson;
    private final Supplier<S> defaultBase;
    private final long now = System.currentTimeMillis();

    private Importer(AppJson<S, A> appJson, Supplier<S> defaultBase) {
        this.appJson = appJson;
        this.defaultBase = defaultBase;
    }

    /** {@code defaultBase} is asked if the file does not say where it starts. */
    public static <S, A> Recording<S, A> read(byte[] file, AppJson<S, A> appJson, Supplier<S> defaultBase) {
        return new Importer<>(appJson, defaultBase).read(UnreadStates.parse(JsonSource.of(file)), file.length);
    }

    private Recording<S, A> read(JsonNode file, int bytes) {
        JsonNode history = file.has("payload")
                ? inner(file, "payload", text -> UnreadStates.parse(JsonText.sourceOf(text)))
                : file;
        if (history.isArray()) {
            return actionList(
                    new JsanReader(history, bytes).read(),
                    new JsanReader(inner(file, "preloadedState", JsonText::parse), bytes).read());
        }
        if (history.has("stagedActionIds")) {
            return liftedState(new JsanReader(history, bytes));
        }
        throw new CommandRefusedException(
                "it has neither \"payload\" nor \"stagedActionIds\", so it is no history." + EXPORT_AGAIN);
    }

    private static JsonNode inner(JsonNode file, String name, Function<String, JsonNode> parser) {
        JsonNode member = file.path(name);
        return member.isString() ? in("\"" + name + "\"", () -> parser.apply(member.asString())) : member;
    }

    private Recording<S, A> actionList(JsonNode actions, JsonNode preloaded) {
        S base = base(present(preloaded));
        List<HistoryRow<S, A>> rows = new ArrayList<>(List.of(HistoryRow.<S, A>base(now, base)));
        for (JsonNode action : actions) {
            if (!typeOf(action).equals(ActionJson.INIT)) {
                rows.add(HistoryRow.ofAction(rows.size(), now, action(rows.size(), action), base));
            }
        }
        return new Recording<>(rows, rows.size() - 1, rows.size(), at -> Option.none(), at -> false);
    }

    private Recording<S, A> liftedState(JsanReader file) {
        List<Long> staged = ids(file.read("stagedActionIds"), "stagedActionIds");
        if (staged.isEmpty() || staged.get(0) != 0 || Set.copyOf(staged).size() < staged.size()) {
            throw new CommandRefusedException(
                    "its \"stagedActionIds\" must start with 0, and name no action twice." + EXPORT_AGAIN);
        }
        Set<Long> skipped = Set.copyOf(ids(file.read("skippedActionIds"), "skippedActionIds"));
        IntFunction<Option<JsonNode>> recorded = at -> present(file.read("computedStates", at, "state"));
        S base = base(present(file.read("committedState")).orElse(() -> recorded.apply(0)));

        List<HistoryRow<S, A>> rows = new ArrayList<>();
        for (long id : staged) {
            long millis =
                    file.read("actionsById", Long.toString(id), "timestamp").asLong(now);
            JsonNode action = file.readToKeep("actionsById", Long.toString(id), "action");
            String type = typeOf(action);
            HistoryRow<S, A> row;
            if (id == 0) {
                row = HistoryRow.base(millis, base);
            } else if (type.equals(HistoryRow.Replacement.PAUSED) || type.equals(HistoryRow.Replacement.REPLACED)) {
                JsonNode state = file.readToKeep("computedStates", rows.size(), "state");
                row = HistoryRow.ofReplacement(
                        id, millis, new HistoryRow.Replacement<>(type, state("the state after action " + id, state)));
            } else {
                row = HistoryRow.ofAction(id, millis, action(id, action), base);
            }
            rows.add(row.action().isDefined() && skipped.contains(id) ? row.skipped(true) : row);
        }

        long nextId = Math.max(
                Collections.max(staged) + 1,
                Math.min(MAX_ID, file.read("nextActionId").asLong(0)));
        return new Recording<>(
                rows,
                position(file, rows.size()),
                nextId,
                at -> recorded.apply(at).filter(state -> !isLeftOut(state)),
                at -> file.read("computedStates", at, "error").isString());
    }

    private static int position(JsanReader file, int rows) {
        JsonNode index = file.read("currentStateIndex");
        if (!index.isMissingNode() && !(isId(index) && index.asLong() < rows)) {
            throw new CommandRefusedException(
                    "its \"currentStateIndex\" is not the index of one of its entries." + EXPORT_AGAIN);
        }
        return index.isMissingNode() ? rows - 1 : index.asInt();
    }

    private static List<Long> ids(JsonNode list, String name) {
        if (!list.isMissingNode() && !(list.isArray() && list.valueStream().allMatch(Importer::isId))) {
            throw new CommandRefusedException("its \"" + name + "\" is no list of ids." + EXPORT_AGAIN);
        }
        return list.valueStream().map(JsonNode::asLong).toList();
    }

    private static boolean isId(JsonNode node) {
        return node.isNumber() && node.canConvertToLong() && node.asLong() >= 0 && node.asLong() <= MAX_ID;
    }

    private S base(Option<JsonNode> tree) {
        return tree.map(base -> state("the first state", base)).getOrElse(defaultBase);
    }

    private S state(String what, JsonNode tree) {
        return in(what, () -> read(tree, appJson.states()::fromTree));
    }

    private A action(long id, JsonNode tree) {
        if (tree.isMissingNode()) {
            throw new CommandRefusedException(
                    "action " + id + " is staged, but is not in \"actionsById\"." + EXPORT_AGAIN);
        }
        return in("action " + id + " (" + typeOf(tree) + ")", () -> read(tree, appJson.actions()::readRecorded));
    }

    private static String typeOf(JsonNode action) {
        return action.path(ActionJson.TYPE).stringValue("no type");
    }

    private static Option<JsonNode> present(JsonNode node) {
        return Option.when(!node.isMissingNode() && !node.isNull(), node);
    }

    private static boolean isLeftOut(JsonNode tree) {
        return tree.has(Exporter.LEFT_OUT);
    }

    private static <T> T read(JsonNode tree, Function<JsonNode, T> reader) {
        if (isLeftOut(tree)) {
            throw new CommandRefusedException(
                    "it was too large to send to the monitor that saved this file. Use TimeTravel.exportTo.");
        }
        try {
            return reader.apply(tree);
        } catch (StateJsonException failure) {
            if (hasRedactions(tree)) {
                throw new CommandRefusedException(
                        failure.getMessage() + " It has redacted fields, and only a text can take their marker.");
            }
            throw failure;
        }
    }

    private static boolean hasRedactions(JsonNode tree) {
        return tree.equals(Secrets.REDACTED) || tree.valueStream().anyMatch(Importer::hasRedactions);
    }

    private static <T> T in(String part, Supplier<T> reading) {
        try {
            return reading.get();
        } catch (StateJsonException | CommandRefusedException failure) {
            CommandRefusedException placed = new CommandRefusedException("in " + part + ": " + failure.getMessage());
            placed.initCause(failure);
            throw placed;
        }
    }
}
