package dev.weir.devtools.format;

import dev.weir.devtools.history.Refusal;
import dev.weir.devtools.history.Row;
import dev.weir.json.StateJson;
import dev.weir.json.WeirModule;
import java.util.List;
import java.util.function.Consumer;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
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

    private final Catalog<A> catalog;
    private final Secrets secrets;

    ActionJson(Class<A> type, Consumer<JsonMapper.Builder> settings, Secrets secrets) {
        this.strict = StateJson.of(type).configure(settings);
        this.tolerant = strict.configure(lenient -> lenient.disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES));
        JsonMapper.Builder mapper = JsonMapper.builder().addModule(new WeirModule());
        settings.accept(mapper);
        this.catalog = new Catalog<>(type, new Samples(mapper.build()));
        this.secrets = secrets;
    }

    public Catalog<A> catalog() {
        return catalog;
    }

    public String typeOf(Row<?, A> row) {
        return row.action()
                .map(catalog::typeOf)
                .getOrElse(() -> row.leap().map(Row.Leap::type).getOrElse(INIT));
    }

    public JsonNode write(Row<?, A> row) {
        ObjectNode named = JsonNodeFactory.instance.objectNode().put(TYPE, typeOf(row));
        if (row.action().forAll(action -> action instanceof Enum)) {
            return named;
        }
        JsonNode tree = secrets.redact(strict.toTree(row.action().get()));
        return tree.path(TYPE).isString() ? tree : named.set(Catalog.VALUE, tree);
    }

    A readRecorded(JsonNode action) {
        return read(action, tolerant);
    }

    /** Reads a literal that somebody has typed, in which an unknown field is a slip. */
    public A readTyped(String literal) {
        return read(Literals.parse(literal, "the text"), strict);
    }

    /** Reads a choice from the catalog: its "name", and in "args" a literal for each of its fields. */
    public A readChoice(JsonNode choice) {
        String type = choice.path("name").asString("");
        ObjectNode action = JsonNodeFactory.instance.objectNode().put(TYPE, type);
        List<Catalog.Field> fields = catalog.kinds().stream()
                .filter(kind -> kind.type().equals(type))
                .flatMap(kind -> kind.fields().stream())
                .toList();
        for (int i = 0; i < fields.size(); i++) {
            String name = fields.get(i).name();
            action.set(name, Literals.parse(choice.path("args").path(i).asString(""), "the field '" + name + "'"));
        }
        return read(action, strict);
    }

    private A read(JsonNode action, StateJson<A> json) {
        if (!action.path(TYPE).isString()) {
            throw new Refusal("reading an action: it is no object with a \"type\". Write it as { type: 'Add', ... }.");
        }
        String type = action.get(TYPE).asString();
        catalog.requireKnown(type);
        if (!action.has(Catalog.VALUE)) {
            return catalog.constant(type).getOrElse(() -> json.fromTree(action));
        }
        A value = json.fromTree(action.get(Catalog.VALUE));
        if (!catalog.typeOf(value).equals(type)) {
            throw new Refusal(
                    "reading an action: the type '" + type + "' is unknown. Write '" + catalog.typeOf(value) + "'.");
        }
        return value;
    }
}
