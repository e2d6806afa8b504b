package dev.weir.json.stored;

import dev.weir.json.StateJsonException;
import dev.weir.json.patch.Operation;
import dev.weir.json.text.JsonText;
import dev.weir.json.text.PatchTarget;
import dev.weir.json.text.Pointers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * A value's JSON that follows patches from other processes. Their hashed collections may have another order, so an item
 * is found by the key that an operation gives for it. Their types may have an optional field that the JSON has not.
 */
public final class SharedTree {
    private final PatchTarget target;

    /** The last operation's path, as it was given and as it was found. */
    private List<String> lastGiven = List.of();

    private List<String> lastFound = List.of();

    /** Takes the tree over. One node may stand in several places of it. */
    public SharedTree(JsonNode tree) {
        target = new PatchTarget(tree);
        target.startSharing();
    }

    public JsonNode tree() {
        return target.document();
    }

    /** After a {@link StateJsonException} the tree is half patched. */
    public void apply(JsonNode patch) {
        lastGiven = List.of();
        for (JsonNode operation : patch) {
            target.apply(JsonNodeFactory.instance.arrayNode().add(fitted(operation)));
        }
    }

    private JsonNode fitted(JsonNode operation) {
        if (!(operation instanceof ObjectNode given)) {
            return operation;
        }
        ObjectNode fitted = JsonNodeFactory.instance.objectNode().setAll(given);
        String kind = given.path("op").stringValue("");
        if (given.has("from")) {
            fitted.put("from", pointerOf(find(stepsOf(given, "from"), given, false)));
        }
        List<String> steps = stepsOf(given, "path");
        List<String> found = find(steps, given, kind.equals("add") || kind.equals("copy"));
        lastGiven = steps;
        lastFound = found;
        if (kind.equals("replace")
                && !found.isEmpty()
                && tree().at(pointerOf(found.subList(0, found.size() - 1))) instanceof ObjectNode owner
                && !owner.has(found.get(found.size() - 1))) {
            fitted.put("op", "add");
        }
        return fitted.put("path", pointerOf(found));
    }

    private List<String> find(List<String> steps, JsonNode operation, boolean inserts) {
        List<String> found = new ArrayList<>();
        JsonNode node = tree();
        for (String given : steps) {
            int depth = found.size();
            JsonNode key = operation.path(Operation.KEYS).get(Integer.toString(depth));
            String step = given;
            if (key != null && node.isArray() && !(inserts && depth == steps.size() - 1)) {
                // An element of a set is its own key, and the operation before may have changed it.
                step = staysInside(steps, depth) ? lastFound.get(depth) : indexOf(key, node, Pointers.index(given));
            }
            found.add(step);
            node = node.isArray() ? node.path(Pointers.index(step)) : node.path(step);
        }
        return found;
    }

    private boolean staysInside(List<String> steps, int depth) {
        return steps.size() > depth + 1
                && lastGiven.size() > depth + 1
                && steps.subList(0, depth + 1).equals(lastGiven.subList(0, depth + 1));
    }

    private static String indexOf(JsonNode key, JsonNode items, int named) {
        for (BiPredicate<JsonNode, JsonNode> same :
                List.<BiPredicate<JsonNode, JsonNode>>of(JsonText::sameTree, SharedTree::isSameInAnyOrder)) {
            int index = IntStream.concat(IntStream.of(named), IntStream.range(0, items.size()))
                    .filter(at -> same.test(key, items.path(at))
                            || same.test(key, items.path(at).path("key")))
                    .findFirst()
                    .orElse(-1);
            if (index >= 0) {
                return Integer.toString(index);
            }
        }
        throw new StateJsonException(
                "apply: the patch names an item that the value does not have. Apply a patch to the value that it was made from.",
                null);
    }

    /** A key may itself hold a hashed collection. */
    private static boolean isSameInAnyOrder(JsonNode one, JsonNode other) {
        if (one.isObject() && other.isObject()) {
            return one.size() == other.size()
                    && one.propertyStream()
                            .allMatch(member -> isSameInAnyOrder(member.getValue(), other.path(member.getKey())));
        }
        if (one.isArray() && other.isArray()) {
            return one.size() == other.size() && isWithin(one, other) && isWithin(other, one);
        }
        return JsonText.sameScalar(one, other);
    }

    private static boolean isWithin(JsonNode some, JsonNode all) {
        return some.valueStream().allMatch(item -> all.valueStream().anyMatch(each -> isSameInAnyOrder(item, each)));
    }

    private static List<String> stepsOf(JsonNode operation, String member) {
        return Pointers.steps(operation.path(member).stringValue("/?"));
    }

    private static String pointerOf(List<String> steps) {
        return steps.stream().reduce("", Pointers::child);
    }
}
