package dev.weir.devtools.format;

import dev.weir.json.StateJson;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/**
 * Turns one state after another into JSON, at the cost of their difference.
 *
 * <p>It patches the last tree by copying only the containers on each changed path. So a tree that was handed out never
 * changes, and what two states share is one node in both trees. It is not thread-safe.
 */
public final class IncrementalSerializer<S> {
    private final StateJson<S> json;
    private final Secrets secrets;
    private @Nullable S state;
    private JsonNode tree = JsonNodeFactory.instance.missingNode();

    /**
     * One difference. A side that does not exist is a missing node.
     *
     * @param path the names that lead to it, with a row's key in place of its index
     */
    public record Change(List<String> path, JsonNode before, JsonNode after) {}

    IncrementalSerializer(StateJson<S> json, Secrets secrets) {
        this.json = json;
        this.secrets = secrets;
    }

    public JsonNode treeOf(S wanted) {
        moveTo(wanted);
        return tree;
    }

    public List<Change> changes(S before, S after) {
        moveTo(before);
        return moveTo(after);
    }

    private List<Change> moveTo(S wanted) {
        JsonNode before = tree;
        TreePatcher patching = new TreePatcher(before, secrets);
        List<Change> changes = new ArrayList<>();
        if (state != null) {
            json.diff(state, wanted)
                    .forEach(operation -> patching.apply(operation).forEach(changes::add));
        }
        Option<JsonNode> patched = state == null ? Option.none() : patching.result();
        tree = patched.getOrElse(() -> whole(wanted));
        state = wanted;
        return patched.isDefined() ? changes : List.of(new Change(List.of(), before, tree));
    }

    private JsonNode whole(S wanted) {
        return secrets.redact(json.toTree(wanted));
    }

    /** The key of a table's or a map's entry, if the node is one and its key is a plain value. */
    public static Option<String> keyOf(JsonNode node) {
        boolean isEntry =
                node.size() == 2 && node.has("value") && node.path("key").isValueNode();
        return Option.when(isEntry, () -> node.get("key").asString());
    }
}
