package dev.weir.json.migration;

import dev.weir.json.Migration;
import dev.weir.json.text.Pointers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Finds the objects that a {@link Migration}'s path names a field of. */
public final class FieldPath {
    private static final String EACH = "*";
    private static final String EACH_AS_STORED = "#";
    private static final Pattern WITH_CLASS = Pattern.compile("(.*)\\[(.+)]");
    private static final Pattern KIND_OF_COLLECTION = Pattern.compile("\\$(Linked)?(Hash|Tree)(Map|Set)");
    private static final List<String> OF_HISTORY = List.of("past", "present", "future");

    private final List<Step> steps;
    private final String field;

    /** An empty name stays where it is, so that the root too can be held to a class. */
    private record Step(String name, @Nullable String onlyClass) {}

    private FieldPath(List<Step> steps, String field) {
        this.steps = steps;
        this.field = field;
    }

    public static FieldPath parse(String path, String operation) {
        if (!path.startsWith("/") || path.endsWith("/") || path.endsWith("/" + EACH)) {
            throw new IllegalArgumentException(operation + ": '" + path
                    + "' is no path of a field. Write it as /query, or as /todos/*/title for a field of every row.");
        }
        List<String> names = Pointers.steps(path);
        List<Step> steps = new ArrayList<>();
        for (String name : names.subList(0, names.size() - 1)) {
            Matcher withClass = WITH_CLASS.matcher(name);
            steps.add(withClass.matches() ? new Step(withClass.group(1), withClass.group(2)) : new Step(name, null));
        }
        return new FieldPath(steps, names.get(names.size() - 1));
    }

    /** The change must be one that may be made twice, because versions of a history can share a node. */
    public void forEachOwner(JsonNode tree, BiConsumer<ObjectNode, String> change) {
        walk(tree, 0, change);
    }

    private void walk(JsonNode node, int at, BiConsumer<ObjectNode, String> change) {
        String next = at < steps.size() ? steps.get(at).name : field;
        if (isHistory(node) && !node.has(next)) {
            node.get("past").forEach(version -> walk(version, at, change));
            walk(node.get("present"), at, change);
            node.get("future").forEach(version -> walk(version, at, change));
        } else if (isTagged(node) && !node.has(next)) {
            walk(node.iterator().next(), at, change);
        } else if (!isOfClass(node, at == 0 ? null : steps.get(at - 1).onlyClass)) {
            return;
        } else if (at == steps.size()) {
            changeOwner(node, change);
        } else if (next.equals(EACH)) {
            node.forEach(item -> walk(node.isArray() && isEntry(item) ? item.get("value") : item, at + 1, change));
        } else if (next.equals(EACH_AS_STORED) && node.isArray()) {
            node.forEach(item -> walk(item, at + 1, change));
        } else {
            walk(child(node, next), at + 1, change);
        }
    }

    private void changeOwner(JsonNode node, BiConsumer<ObjectNode, String> change) {
        if (node instanceof ObjectNode owner) {
            change.accept(owner, field);
        }
    }

    private static JsonNode child(JsonNode node, String name) {
        if (name.isEmpty()) {
            return node;
        }
        return node.isArray() ? node.path(Pointers.index(name)) : node.path(name);
    }

    private static boolean isOfClass(JsonNode node, @Nullable String name) {
        return name == null || name.equals(node.path("type").stringValue(""));
    }

    private static boolean isHistory(JsonNode node) {
        return node.size() == OF_HISTORY.size() + 1 && OF_HISTORY.stream().allMatch(node::has);
    }

    private static boolean isTagged(JsonNode node) {
        return node.isObject()
                && node.size() == 1
                && KIND_OF_COLLECTION
                        .matcher(node.propertyNames().iterator().next())
                        .matches();
    }

    /** A record of just a key and a plain value has no rows below it, and so is the row itself. */
    private static boolean isEntry(JsonNode item) {
        return item.size() == 2
                && item.has("key")
                && (item.path("value").isContainer() || item.path("value").isNull());
    }
}
