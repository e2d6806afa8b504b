package dev.weir.devtools.format;

import dev.weir.json.text.JsonSource;
import dev.weir.json.text.JsonText;
import io.vavr.Lazy;
import java.util.List;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.POJONode;

/**
 * Parses a history file, but keeps each of its "computedStates" as text until somebody asks for it. They are most of a
 * file, an import needs hardly any, and as trees they would take ten times the memory.
 */
final class UnreadStates {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
    private static final List<String> WAY = List.of("computedStates", "state");

    private UnreadStates() {}

    static JsonNode parse(JsonSource file) {
        return JsonText.scan(file, in -> {
            JsonNode tree = read(in, 0);
            JsonText.requireEnd(in);
            return tree;
        });
    }

    /** The node itself, unless it is a state that was kept as text. */
    static JsonNode opened(JsonNode node) {
        return node instanceof POJONode unread ? (JsonNode) ((Lazy<?>) unread.getPojo()).get() : node;
    }

    private static JsonNode read(JsonParser in, int stepsTaken) {
        if (stepsTaken == WAY.size()) {
            byte[] text = JsonText.compact(JsonText.read(in));
            return NODES.pojoNode(Lazy.of(() -> JsonText.parse(text)));
        }
        if (stepsTaken > 0 && in.hasToken(JsonToken.START_ARRAY)) {
            ArrayNode entries = NODES.arrayNode();
            while (in.nextToken() != JsonToken.END_ARRAY) {
                entries.add(read(in, stepsTaken));
            }
            return entries;
        }
        if (!in.hasToken(JsonToken.START_OBJECT)) {
            return JsonText.read(in);
        }
        ObjectNode object = NODES.objectNode();
        for (String name = in.nextName(); name != null; name = in.nextName()) {
            if (object.has(name)) {
                throw JsonText.repeatedName(in);
            }
            in.nextToken();
            object.set(name, name.equals(WAY.get(stepsTaken)) ? read(in, stepsTaken + 1) : JsonText.read(in));
        }
        return object;
    }
}
