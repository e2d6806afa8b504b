package dev.weir.devtools.format;

import dev.weir.devtools.history.CommandRefusedException;
import dev.weir.devtools.history.HistoryRow;
import dev.weir.json.StateJson;
import dev.weir.json.WeirModule;
import dev.weir.json.text.Viewing;
import java.util.List;
import java.util.function.Consumer;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.cfg.EnumFeature;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Actions as Redux has them: objects with a "type". */
public final class ActionJson<A> {
    static final String TYPE = "type";
    static final String INIT = "@@INIT";

    private final StateJson<A> strict;

    /** An action from JavaScript often carries more than its reducer reads. */
    private final StateJson<A> tolerant;

    private final StateJson<A> shown;
    private final ActionCatalog<A> catalog;
    private final Secrets secrets;

    ActionJson(Class<A> type, Consumer<JsonMapper.Builder> settings, Secrets secrets) {
        this.strict = StateJson.of(type).configure(settings);
        this.tolerant = strict.configure(lenient -> lenient.disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES));
        this.shown = strict.configure(Viewing::setOn);
        JsonMapper.Builder mapper =
                JsonMapper.builder().addModule(new WeirModule()).disable(EnumFeature.WRITE_ENUMS_USING_TO_STRING);
        settings.accept(mapper);
        this.catalog = new ActionCatalog<>(type, new SampleValues(mapper.build()));
        this.secrets = secrets;
    }

    public ActionCatalog<A> catalog() {
        return catalog;
    }

    public String typeOf(HistoryRow<?, A> row) {
        return row.action()
                .map(catalog::typeOf)
                .getOrElse(() ->
                        row.replacement().map(HistoryRow.Replacement::type).getOrElse(INIT));
    }

    /** For showing. */
    public JsonNode write(HistoryRow<?, A> row) {
        return write(row, false);
    }

    JsonNode write(HistoryRow<?, A> row, boolean mustComeBack) {
        ObjectNode named = JsonNodeFactory.instance.objectNode().put(TYPE, typeOf(row));
        if (row.action().forAll(action -> action instanceof Enum)) {
            return named;
        }
        JsonNode tree = secrets.redact(
                (mustComeBack ? strict : shown).toTree(row.action().get()));
        return tree.path(TYPE).isString() ? tree : named.set(ActionCatalog.VALUE, tree);
    }

    A readRecorded(JsonNode action) {
        return read(action, tolerant);
    }

    /** Reads a literal that somebody has typed, in which an unknown field is a slip. */
    public A readTyped(String literal) {
        return read(LiteralParser.parse(literal, "the text"), strict);
    }

    /** Reads a choice from the catalog: its "name", and in "args" a literal for each of its fields. */
    public A readChoice(JsonNode choice) {
        String type = choice.path("name").asString("");
        ObjectNode action = JsonNodeFactory.instance.objectNode().put(TYPE, type);
        List<ActionCatalog.Field> fields = catalog.kinds().stream()
                .filter(kind -> kind.type().equals(type))
                .flatMap(kind -> kind.fields().stream())
                .toList();
        for (int i = 0; i < fields.size(); i++) {
            String name = fields.get(i).name();
            action.set(name, LiteralParser.parse(choice.path("args").path(i).asString(""), "the field '" + name + "'"));
        }
        return read(action, strict);
    }

    private A read(JsonNode action, StateJson<A> json) {
        if (!action.path(TYPE).isString()) {
            throw new CommandRefusedException(
                    "reading an action: it is no object with a \"type\". Write it as { type: 'Add', ... }.");
        }
        String type = action.get(TYPE).asString();
        catalog.requireKnown(type);
        if (!action.has(ActionCatalog.VALUE)) {
            return catalog.constant(type).getOrElse(() -> json.fromTree(action));
        }
        A value = json.fromTree(action.get(ActionCatalog.VALUE));
        if (!catalog.typeOf(value).equals(type)) {
            throw new CommandRefusedException(
                    "reading an action: the type '" + type + "' is unknown. Write '" + catalog.typeOf(value) + "'.");
        }
        return value;
    }
}
