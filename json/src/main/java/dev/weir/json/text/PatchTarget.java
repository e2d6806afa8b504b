package dev.weir.json.text;

import dev.weir.json.StateJsonException;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * A document that RFC 6902 patches change in place. A copy shares its nodes with the original until a patch changes
 * one of them, so the versions of an undo history cost their differences.
 *
 * <p>This is Weir's own because the one library for Jackson 3 unescapes
 * a pointer twice, and so puts a key such as {@code PROGRA~1} in the wrong place.
 */
public final class PatchTarget {
    /** The document is this object's one member, so that the root needs no case of its own. */
    private final ObjectNode holder = JsonNodeFactory.instance.objectNode();

    /** The containers that are known to stand in one place only. Null while nothing is shared. */
    private @Nullable Set<JsonNode> unshared;

    /** Takes the document over. */
    public PatchTarget(JsonNode document) {
        holder.set("root", document);
    }

    /** One node may stand in several places of it. */
    public JsonNode document() {
        return holder.path("root");
    }

    /** Changes the tree so that each of its objects and arrays stands in one place only. */
    public static JsonNode unshared(JsonNode tree) {
        return unshared(tree, Collections.newSetFromMap(new IdentityHashMap<>()));
    }

    private static JsonNode unshared(JsonNode node, Set<JsonNode> seen) {
        if (node.isContainer() && !seen.add(node)) {
            return node.deepCopy();
        }
        if (node instanceof ObjectNode object) {
            object.properties().forEach(member -> member.setValue(unshared(member.getValue(), seen)));
        } else if (node instanceof ArrayNode array) {
            for (int i = 0; i < array.size(); i++) {
                array.set(i, unshared(array.get(i), seen));
            }
        }
        return node;
    }

    /** Applies the operations in order. After a failure the document is half patched. */
    public void apply(JsonNode patch) {
        apply(patch, "applyPatch");
    }

    /** The same for a caller whose messages have its own name. */
    public void apply(JsonNode patch, String caller) {
        if (!patch.isArray()) {
            throw new StateJsonException(
                    caller + ": the patch is no array. Pass an array of RFC 6902 operations.", null);
        }
        for (int i = 0; i < patch.size(); i++) {
            try {
                perform(patch.get(i));
            } catch (Unfit unfit) {
                throw new StateJsonException(
                        caller + ": operation " + (i + 1) + " " + unfit.getMessage()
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
            case "copy" -> {
                JsonNode source = find(pointer(operation, "from"));
                // The source may contain the place that it is copied to.
                startSharing();
                put(path, source, true);
            }
            case "move" -> {
                List<String> from = pointer(operation, "from");
                if (from.size() < path.size() && from.equals(path.subList(0, from.size()))) {
                    throw new Unfit("moves a value into itself");
                }
                put(path, remove(from), true);
            }
            case "test" -> {
                if (!JsonText.sameTree(find(path), valueOf(operation))) {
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
            node = child(node, name);
        }
        return node;
    }

    private static JsonNode child(JsonNode parent, String name) throws Unfit {
        JsonNode child = parent.isArray() ? parent.get(index(name, parent.size() - 1)) : parent.get(name);
        if (child == null) {
            throw missing();
        }
        return child;
    }

    /** From here on, no node that the document has now is changed. */
    public void startSharing() {
        unshared = Collections.newSetFromMap(new IdentityHashMap<>());
    }

    /** The parent of the path's place, which can then be changed without changing any other place. */
    private JsonNode parentToChange(List<String> path) throws Unfit {
        JsonNode node = holder;
        for (String name : path.subList(0, path.size() - 1)) {
            JsonNode child = child(node, name);
            if (unshared != null && child.isContainer() && !unshared.contains(child)) {
                child = child instanceof ArrayNode array
                        ? holder.arrayNode(array.size() + 1).addAll(array)
                        : holder.objectNode().setAll((ObjectNode) child);
                unshared.add(child);
                set(node, name, child, false);
            }
            node = child;
        }
        return node;
    }

    private void put(List<String> path, JsonNode value, boolean inserts) throws Unfit {
        set(parentToChange(path), path.get(path.size() - 1), value, inserts);
    }

    private static void set(JsonNode parent, String name, JsonNode value, boolean inserts) throws Unfit {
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
        JsonNode parent = parentToChange(path);
        String name = path.get(path.size() - 1);
        if (parent instanceof ArrayNode array) {
            array.remove(index(name, array.size() - 1));
        } else {
            ((ObjectNode) parent).remove(name);
        }
        return removed;
    }

    private static int index(String name, int last) throws Unfit {
        int index = Pointers.index(name);
        if (index < 0 || index > last) {
            throw missing();
        }
        return index;
    }

    private static Unfit missing() {
        return new Unfit("names a place that the document does not have");
    }
}
