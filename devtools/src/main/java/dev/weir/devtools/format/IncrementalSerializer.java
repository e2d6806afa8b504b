package dev.weir.devtools.format;

import dev.weir.devtools.format.PackedStates.Tree;
import dev.weir.json.stored.StoredJson;
import io.vavr.control.Option;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * Turns one state after another into JSON, at the cost of their difference.
 *
 * <p>It patches the last tree by copying only the containers on each changed path. So a tree that was handed out never
 * changes, and what two states share is one node in both trees. It is not thread-safe.
 */
public final class IncrementalSerializer<S> {
    /** A patch holds a history that is new in its place in full, so a long one is given up. */
    private static final long LONGEST_PATCH = Runtime.getRuntime().maxMemory() / 100;

    private final PackedStates<S> whole;
    private @Nullable S state;
    private Tree last = new Tree(JsonNodeFactory.instance.missingNode(), 0, Tree.Making.WRITTEN);

    IncrementalSerializer(StoredJson<S> json, Secrets secrets) {
        this.whole = new PackedStates<>(json, secrets, false);
    }

    public JsonNode treeOf(S wanted) {
        return next(wanted).root();
    }

    Tree next(S wanted) {
        last = Option.of(state)
                .flatMap(before -> whole.json().diff(before, wanted, LONGEST_PATCH))
                .flatMap(this::patched)
                .getOrElse(() -> whole.write(wanted, Long.MAX_VALUE));
        state = wanted;
        return last;
    }

    private Option<Tree> patched(ArrayNode patch) {
        TreePatcher patching = new TreePatcher(last.root(), last.repeated(), whole.secrets());
        for (JsonNode operation : patch) {
            patching.apply("", (ObjectNode) operation);
            if (patching.repeatsTooMuch()) {
                return Option.none();
            }
        }
        return patching.result().map(root -> new Tree(root, patching.repeated(), Tree.Making.PATCHED));
    }
}
