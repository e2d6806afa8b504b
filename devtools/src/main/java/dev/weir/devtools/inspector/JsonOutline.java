package dev.weir.devtools.inspector;

import dev.weir.devtools.format.IncrementalSerializer;
import dev.weir.json.text.Pointers;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Describes JSON one level at a time. Every value goes as text, since JavaScript would round a long number. */
final class JsonOutline {
    private static final int MAX_TEXT = 2000;
    private static final int MAX_NAME = 300;
    private static final int PREVIEW = 100;

    private JsonOutline() {}

    /** The node, with one page of its children. */
    static ObjectNode of(JsonNode node, String path, int offset, int count) {
        ObjectNode outline = summary(node, path);
        ArrayNode children = outline.putArray("children");
        if (node.isArray()) {
            IntStream.range(offset, node.size()).limit(count).forEach(i -> children.add(element(node, path, i)));
        } else {
            node.propertyStream()
                    .skip(offset)
                    .limit(count)
                    .forEach(member -> children.add(summary(member.getValue(), Pointers.child(path, member.getKey()))
                            .put("name", name(member.getKey()))));
        }
        return outline;
    }

    /** A table's row is shown under its key. */
    private static ObjectNode element(JsonNode array, String path, int index) {
        JsonNode element = array.get(index);
        String place = Pointers.child(path, index);
        return IncrementalSerializer.keyOf(element)
                .map(key -> summary(element.get("value"), Pointers.child(place, "value"))
                        .put("name", name(key)))
                .getOrElse(() -> summary(element, place).put("name", Integer.toString(index)));
    }

    static JsonNode treeOf(List<IncrementalSerializer.Change> changes) {
        ArrayNode tree = JsonNodeFactory.instance.arrayNode();
        for (IncrementalSerializer.Change change : changes) {
            ObjectNode node = tree.addObject().set("before", change.before()).set("after", change.after());
            ArrayNode path = node.putArray("path");
            change.path().forEach(step -> path.add(name(step)));
        }
        return tree;
    }

    /** One page of the changes in a tree from {@link #treeOf}. */
    static ObjectNode ofChanges(JsonNode changes, int offset, int count) {
        ObjectNode outline = JsonNodeFactory.instance
                .objectNode()
                .put("kind", "array")
                .put("path", "")
                .put("size", changes.size());
        ArrayNode children = outline.putArray("children");
        IntStream.range(offset, changes.size()).limit(count).forEach(i -> {
            ObjectNode change = children.addObject().set("where", changes.get(i).get("path"));
            for (String side : List.of("before", "after")) {
                JsonNode value = changes.get(i).path(side);
                if (!value.isMissingNode()) {
                    change.set(side, summary(value, Pointers.child(Pointers.child("", i), side)));
                }
            }
        });
        return outline;
    }

    private static ObjectNode summary(JsonNode node, String path) {
        return JsonNodeFactory.instance
                .objectNode()
                .put("kind", node.getNodeType().name().toLowerCase(Locale.ROOT))
                .put("path", path)
                .put("size", node.size())
                .put("text", node.isContainer() ? preview(node) : scalar(node, MAX_TEXT));
    }

    private static String preview(JsonNode node) {
        if (node.isArray()) {
            return "";
        }
        StringJoiner preview = new StringJoiner(", ");
        for (var member : node.properties()) {
            if (preview.length() > PREVIEW) {
                return preview + ", …";
            }
            JsonNode value = member.getValue();
            String text =
                    value.isArray() ? "[" + value.size() + "]" : value.isObject() ? "{…}" : scalar(value, PREVIEW / 2);
            preview.add(cut(member.getKey(), PREVIEW / 2) + ": " + text);
        }
        return preview.toString();
    }

    private static String scalar(JsonNode node, int max) {
        return node.isString()
                ? JsonNodeFactory.instance.stringNode(cut(node.asString(), max)).toString()
                : cut(node.toString(), max);
    }

    private static String name(String text) {
        return text.isEmpty() ? "\"\"" : cut(text, MAX_NAME);
    }

    private static String cut(String text, int max) {
        return text.length() <= max
                ? text
                : text.substring(0, Character.isLowSurrogate(text.charAt(max)) ? max - 1 : max) + "…";
    }
}
