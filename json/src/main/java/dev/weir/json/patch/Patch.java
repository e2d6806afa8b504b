package dev.weir.json.patch;

import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** The operations of a patch in the making. */
final class Patch {
    final ArrayNode operations = JsonNodeFactory.instance.arrayNode();

    void add(String path, JsonNode value) {
        operation("add", path).set("value", value);
    }

    void replace(String path, JsonNode value) {
        operation("replace", path).set("value", value);
    }

    void remove(String path) {
        operation("remove", path);
    }

    int size() {
        return operations.size();
    }

    void truncate(int size) {
        while (operations.size() > size) {
            operations.remove(operations.size() - 1);
        }
    }

    private ObjectNode operation(String kind, String path) {
        return operations.addObject().put("op", kind).put("path", path);
    }
}
