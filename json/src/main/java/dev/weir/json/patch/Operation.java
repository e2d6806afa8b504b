package dev.weir.json.patch;

import dev.weir.json.text.JsonText;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.util.RawValue;

/**
 * One operation of a patch, with its JSON as text, which is far smaller than a tree.
 *
 * @param keys for each step of the path that is an index into a set or a map, by the step's number, the key of that item.
 *     The order of such a collection may be another in another process. RFC 6902 has other readers ignore the member.
 */
public record Operation(
        String kind,
        String path,
        @Nullable String from,
        io.vavr.collection.Map<Integer, String> keys,
        @Nullable String value) {
    public static final String KEYS = "keys";

    Operation withKey(int step, String key) {
        return new Operation(kind, path, from, keys.put(step, key), value);
    }

    long length() {
        return path.length()
                + (value == null ? 0L : value.length())
                + keys.values().map(String::length).sum().longValue();
    }

    public ObjectNode toTree() {
        ObjectNode tree = head();
        return value == null ? tree : tree.set("value", JsonText.parse(value));
    }

    /** The value comes last, so that a reader knows its type when it gets there. */
    public String toText() {
        ObjectNode tree = head();
        return JsonText.compactText(value == null ? tree : tree.putRawValue("value", new RawValue(value)));
    }

    private ObjectNode head() {
        ObjectNode tree = JsonNodeFactory.instance.objectNode().put("op", kind);
        if (from != null) {
            tree.put("from", from);
        }
        tree.put("path", path);
        keys.forEach((step, key) -> tree.withObjectProperty(KEYS).set(step.toString(), JsonText.parse(key)));
        return tree;
    }
}
