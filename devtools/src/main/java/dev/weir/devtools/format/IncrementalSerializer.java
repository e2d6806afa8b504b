package dev.weir.devtools.format;

import dev.weir.json.StateJson;
import io.vavr.control.Option;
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

    IncrementalSerializer(StateJson<S> json, Secrets secrets) {
        this.json = json;
        this.secrets = secrets;
    }

    public JsonNode treeOf(S wanted) {
        TreePatcher patching = new TreePatcher(tree, secrets);
        if (state != null) {
            json.diff(state, wanted).forEach(patching::apply);
        }
        Option<JsonNode> patched = state == null ? Option.none() : patching.result();
        tree = patched.getOrElse(() -> secrets.redact(json.toTree(wanted)));
        state = wanted;
        return tree;
    }
}
