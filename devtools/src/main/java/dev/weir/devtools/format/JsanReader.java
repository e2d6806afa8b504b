package dev.weir.devtools.format;

import dev.weir.devtools.history.CommandRefusedException;
import dev.weir.json.text.JsonText;
import java.time.Instant;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Turns parts of one jsan document into plain JSON. What a reference points to is shared, not copied. */
final class JsanReader {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
    private static final Pattern STEP =
            Pattern.compile("\\G(?:\\.(\\w++)|\\[(\\d{1,9})]|\\[(\"(?:[^\\\\\"]++|\\\\.)*+\")])");

    private static final Pattern NUMBER = Pattern.compile("-?\\d++(\\.\\d++)?([eE][-+]?\\d++)?");

    /**
     * References can nest so that a small file stands for more values than any memory holds. A plain file has a byte
     * for each.
     */
    private static final long VALUES_BEYOND_THE_BYTES = 2_000_000;

    private static final int MAX_DEPTH = JsonText.MAX_DEPTH + 10;

    private final IdentityHashMap<JsonNode, Plain> done = new IdentityHashMap<>();
    private final Map<String, JsonNode> targets = new HashMap<>();
    private final JsonNode root;
    private final int fileBytes;
    private long kept;

    private record Plain(JsonNode tree, long values) {}

    JsanReader(JsonNode root, int fileBytes) {
        this.root = root;
        this.fileBytes = fileBytes;
    }

    /** The part at these steps from the root, or a missing node. A step is a name or an index. */
    JsonNode read(Object... steps) {
        return at(steps).tree;
    }

    /** Reads a part that will be kept as objects, in which nothing is shared. All such parts count toward one limit. */
    JsonNode readToKeep(Object... steps) {
        Plain part = at(steps);
        kept += part.values;
        requireWithinLimit(kept);
        return part.tree;
    }

    private Plain at(Object... steps) {
        JsonNode node = root;
        for (Object step : steps) {
            node = child(followed(node, 0), step);
        }
        return plain(node, 0);
    }

    private void requireWithinLimit(long values) {
        long limit = fileBytes + VALUES_BEYOND_THE_BYTES;
        if (values > limit) {
            throw new CommandRefusedException(
                    "its $jsan references stand for more than " + limit + " values. Export it without references.");
        }
    }

    private Plain plain(JsonNode given, int depth) {
        JsonNode node = followed(given, depth);
        if (!node.isContainer()) {
            return new Plain(node, 1);
        }
        if (node.size() == 1 && node.path(JsanWriter.EXACT_NUMBER).isString()) {
            return exactNumber(node.get(JsanWriter.EXACT_NUMBER).asString());
        }
        Plain plain = done.get(node);
        if (plain == null) {
            plain = node.path(JsanWriter.MARKER).isString()
                    ? special(node.get(JsanWriter.MARKER).asString(), depth)
                    : container(node, depth);
            done.put(node, plain);
        }
        return plain;
    }

    private Plain container(JsonNode node, int depth) {
        JsonNode tree = node.isArray() ? NODES.arrayNode(node.size()) : NODES.objectNode();
        long values = 1;
        for (Object step :
                node.isArray() ? IntStream.range(0, node.size()).boxed().toList() : node.propertyNames()) {
            Plain part = plain(child(node, step), depth + 1);
            values += part.values;
            if (tree instanceof ObjectNode object) {
                object.set(step.toString(), part.tree);
            } else {
                ((ArrayNode) tree).add(part.tree);
            }
        }
        requireWithinLimit(values);
        return new Plain(tree, values);
    }

    private JsonNode followed(JsonNode given, int depth) {
        if (depth > MAX_DEPTH) {
            throw new CommandRefusedException(
                    "its $jsan references form a cycle, or nest deeper than a state may. Export it again.");
        }
        String marker = given.path(JsanWriter.MARKER).stringValue("");
        if (!marker.startsWith("$")) {
            return given;
        }
        JsonNode target = targets.get(marker);
        if (target == null) {
            target = followed(find(marker, depth + 1), depth + 1);
            targets.put(marker, target);
        }
        return target;
    }

    private JsonNode find(String path, int depth) {
        JsonNode node = root;
        int end = 1;
        for (Matcher step = STEP.matcher(path).region(1, path.length()); step.find(); end = step.end()) {
            node = child(followed(node, depth), stepOf(step));
        }
        if (end < path.length() || node.isMissingNode()) {
            throw new CommandRefusedException("one of its $jsan references leads nowhere. Export it again.");
        }
        return node;
    }

    private static Object stepOf(Matcher step) {
        if (step.group(2) != null) {
            return Integer.valueOf(step.group(2));
        }
        return step.group(1) != null
                ? step.group(1)
                : JsonText.parse(step.group(3)).asString();
    }

    private static JsonNode child(JsonNode node, Object step) {
        if (node.isArray()) {
            return step instanceof Integer index ? node.path(index) : NODES.missingNode();
        }
        JsonNode member = UnreadStates.opened(node.path(step.toString()));
        return JsanWriter.isMarker(step) && member.isArray() && !member.isEmpty() ? member.get(0) : member;
    }

    /** One of the values that JSON lacks, in the form that its Java counterpart is read from. */
    private Plain special(String marker, int depth) {
        String rest = marker.isEmpty() ? "" : marker.substring(1);
        return switch (marker.isEmpty() ? ' ' : marker.charAt(0)) {
            case 'u' -> new Plain(NODES.nullNode(), 1);
            case 'n' -> text("NaN");
            case 'i' -> text("Infinity");
            case 'y' -> text("-Infinity");
            case 'd' ->
                rest.matches("-?\\d{1,16}")
                        ? text(Instant.ofEpochMilli(Long.parseLong(rest)).toString())
                        : text(rest);
            case 'r', 'e', 'f', 's', 'g' -> text(rest);
            case 'l' -> nested(rest, depth);
            case 'm' -> entries(nested(rest, depth));
            default -> throw new CommandRefusedException("it has a $jsan marker of an unknown kind. Export it again.");
        };
    }

    private static Plain exactNumber(String digits) {
        if (!NUMBER.matcher(digits).matches()) {
            throw new CommandRefusedException("one of its $exactNumber markers holds no number. Export it again.");
        }
        return new Plain(JsonText.parse(digits), 1);
    }

    private static Plain text(String text) {
        return new Plain(NODES.stringNode(text), 1);
    }

    private Plain nested(String json, int depth) {
        JsonNode document = JsonText.parse(json);
        return new JsanReader(document, fileBytes).plain(document, depth + 1);
    }

    private static Plain entries(Plain pairs) {
        ArrayNode entries = NODES.arrayNode();
        pairs.tree.forEach(pair -> entries.addObject().set("key", pair.get(0)).set("value", pair.get(1)));
        return new Plain(entries, pairs.values);
    }
}
