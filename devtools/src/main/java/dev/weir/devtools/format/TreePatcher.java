package dev.weir.devtools.format;

import dev.weir.json.StateJson;
import dev.weir.json.text.Pointers;
import io.vavr.control.Option;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Applies one of {@link StateJson#diff}'s patches to a redacted tree, and leaves that tree as it was. */
final class TreePatcher {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
    private static final String KEYS = "keys";

    /** About 2 MiB of text, and ten times that once it is read. */
    private static final int MOST_REPEATED = 200_000;

    private static final int CHARACTERS_LIKE_A_VALUE = 10;

    private final Set<JsonNode> copies = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Secrets secrets;

    /** The tree is this array's one element, so that the root needs no case of its own. */
    private final ArrayNode holder = NODES.arrayNode();

    /** How many values the copies stand for. It is counted no further than the limit. */
    private long repeated;

    /**
     * Set when an operation leads into a packed history, or when a pair's key became a secret's name or stopped being
     * one, which changes what its value must show.
     */
    private boolean stale;

    TreePatcher(JsonNode tree, long repeated, Secrets secrets) {
        this.secrets = secrets;
        this.repeated = repeated;
        holder.add(tree);
    }

    /** None if the state must be written anew. */
    Option<JsonNode> result() {
        return Option.when(!stale, holder.get(0));
    }

    long repeated() {
        return repeated;
    }

    /** Tells whether the undo histories have become too large to be written in full. */
    boolean repeatsTooMuch() {
        return repeated > MOST_REPEATED;
    }

    /**
     * Applies an operation whose paths start at {@code root}, and redacts it. Returns false if it changed nothing that
     * shows, in which case its very path may be secret.
     */
    boolean apply(String root, ObjectNode operation) {
        if (stale) {
            return false;
        }
        JsonNode copied =
                operation.has("from") ? share(root + operation.get("from").asString()) : null;
        List<String> steps = Pointers.steps("/0" + root + operation.path("path").asString());
        JsonNode parent = holder;
        for (String step : steps.subList(0, steps.size() - 1)) {
            if (secrets.hides(parent, step) || stale) {
                return false;
            }
            parent = ownCopy(parent, step);
            stale = PackedStates.isPacked(parent);
        }
        if (stale) {
            return false;
        }
        String name = steps.get(steps.size() - 1);
        String kind = copied == null ? operation.path("op").asString() : parent.isArray() ? "add" : "replace";
        JsonNode before = kind.equals("add") ? NODES.missingNode() : child(parent, name);
        JsonNode value = copied != null ? copied : secrets.redact(operation.path("value"));
        boolean hidden = secrets.hides(parent, name, value);
        JsonNode after = hidden && !value.isMissingNode() ? secrets.standInFor(value) : value;
        stale = name.equals("key")
                && (secrets.isSecret(before.stringValue("")) || secrets.isSecret(after.stringValue("")));
        // Only the source was hidden, so what belongs here is not in the tree.
        stale |= !hidden && Secrets.REDACTED.equals(copied);
        put(parent, name, kind, after);
        redact(operation, after);
        return !(hidden && after.equals(before));
    }

    /** An operation on an item of a set or a map also has that item's key. */
    private void redact(ObjectNode operation, JsonNode value) {
        if (operation.has("value")) {
            operation.set("value", value);
        }
        if (secrets.isSecret("key")) {
            operation.remove(KEYS);
        }
        operation.path(KEYS).forEach(secrets::redact);
    }

    private void count(JsonNode copy) {
        repeated += 1 + copy.stringValue("").length() / CHARACTERS_LIKE_A_VALUE;
        if (!repeatsTooMuch()) {
            copy.forEach(this::count);
        }
    }

    /** The node that a version of an undo history is copied from. From here on it stands in two places. */
    private JsonNode share(String path) {
        copies.clear();
        JsonNode node = holder;
        for (String step : Pointers.steps("/0" + path)) {
            if (secrets.hides(node, step)) {
                return Secrets.REDACTED;
            }
            node = child(node, step);
        }
        count(node);
        return node;
    }

    private static JsonNode child(JsonNode parent, String step) {
        return parent.isArray() ? parent.path(Integer.parseInt(step)) : parent.path(step);
    }

    private JsonNode ownCopy(JsonNode parent, String step) {
        JsonNode shared = child(parent, step);
        if (copies.contains(shared)) {
            return shared;
        }
        JsonNode copy = shared instanceof ArrayNode array
                ? NODES.arrayNode(array.size() + 1).addAll(array)
                : NODES.objectNode().setAll((ObjectNode) shared);
        copies.add(copy);
        put(parent, step, "replace", copy);
        return copy;
    }

    private static void put(JsonNode parent, String name, String kind, JsonNode value) {
        if (parent instanceof ArrayNode array) {
            int index = Integer.parseInt(name);
            switch (kind) {
                case "add" -> array.insert(index, value);
                case "remove" -> array.remove(index);
                default -> array.set(index, value);
            }
        } else if (kind.equals("remove")) {
            ((ObjectNode) parent).remove(name);
        } else {
            ((ObjectNode) parent).set(name, value);
        }
    }
}
