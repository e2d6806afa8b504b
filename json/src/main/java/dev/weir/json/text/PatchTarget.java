package dev.weir.json.text;

import dev.weir.json.StateJsonException;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * A document that RFC 6902 patches change in place. This is Weir's own because the one library for Jackson 3 unescapes
 * a pointer twice, and so puts a key such as {@code PROGRA~1} in the wrong place.
 */
public final class PatchTarget {
    private static final java.util.regex.Pattern INDEX = java.util.regex.Pattern.compile("0|[1-9][0-9]{0,9}");

    /** The document is this object's one member, so that the root needs no case of its own. */
    private final ObjectNode holder = JsonNodeFactory.instance.objectNode();

    /** Takes the document over. */
    public PatchTarget(JsonNode document) {
        holder.set("root", document);
    }

    public JsonNode document() {
        return holder.path("root");
    }

    /** Applies the operations in order. After a failure the document is half patched. */
    public void apply(JsonNode patch) {
        if (!patch.isArray()) {
            throw new StateJsonException(
                    "applyPatch: the patch is no array. Pass an array of RFC 6902 operations.", null);
        }
        for (int i = 0; i < patch.size(); i++) {
            try {
                perform(patch.get(i));
            } catch (Unfit unfit) {
                throw new StateJsonException(
                        "applyPatch: operation " + (i + 1) + " " + unfit.getMessage()
                                + ". Apply a patch to the JSON that it was made from.",
                        null);
            }
        }
    }

    private static final class Unfit extends Exception {
        private static final long serialVersionUID = 1L;

        Unfit(String reason) {
            super(reason, null, false, false);
        }
    }

    private void perform(JsonNode operation) throws Unfit {
        List<String> path = pointer(operation, "path");
        switch (operation.path("op").stringValue("")) {
            case "add" -> put(path, valueOf(operation), true);
            case "replace" -> {
                find(path);
                put(path, valueOf(operation), false);
            }
            case "remove" -> remove(path);
            case "copy" -> put(path, find(pointer(operation, "from")).deepCopy(), true);
            case "move" -> put(path, remove(pointer(operation, "from")), true);
            case "test" -> {
                if (!find(path).equals((a, b) -> JsonText.sameScalar(a, b) ? 0 : 1, valueOf(operation))) {
                    throw new Unfit("tests for another value");
                }
            }
            default -> throw new Unfit("has no valid \"op\"");
        }
    }

    private static JsonNode valueOf(JsonNode operation) throws Unfit {
        if (!operation.has("value")) {
            throw new Unfit("has no \"value\"");
        }
        return operation.get("value").deepCopy();
    }

    private static List<String> pointer(JsonNode operation, String field) throws Unfit {
        String text = operation.path(field).stringValue("?");
        if (!text.isEmpty() && !text.startsWith("/")) {
            throw new Unfit("has no valid \"" + field + "\"");
        }
        return Pointers.steps("/root" + text);
    }

    private JsonNode find(List<String> path) throws Unfit {
        JsonNode node = holder;
        for (String name : path) {
            node = node.isArray() ? node.get(index(name, node.size() - 1)) : node.get(name);
            if (node == null) {
                throw missing();
            }
        }
        return node;
    }

    private void put(List<String> path, JsonNode value, boolean inserts) throws Unfit {
        JsonNode parent = find(path.subList(0, path.size() - 1));
        String name = path.get(path.size() - 1);
        if (parent instanceof ObjectNode object) {
            object.set(name, value);
        } else if (!(parent instanceof ArrayNode array)) {
            throw missing();
        } else if (inserts) {
            array.insert(name.equals("-") ? array.size() : index(name, array.size()), value);
        } else {
            array.set(index(name, array.size() - 1), value);
        }
    }

    private JsonNode remove(List<String> path) throws Unfit {
        JsonNode removed = find(path);
        JsonNode parent = find(path.subList(0, path.size() - 1));
        String name = path.get(path.size() - 1);
        if (parent instanceof ArrayNode array) {
            array.remove(index(name, array.size() - 1));
        } else {
            ((ObjectNode) parent).remove(name);
        }
        return removed;
    }

    private static int index(String name, int last) throws Unfit {
        if (!INDEX.matcher(name).matches() || Long.parseLong(name) > last) {
            throw missing();
        }
        return Integer.parseInt(name);
    }

    private static Unfit missing() {
        return new Unfit("names a place that the document does not have");
    }
}
