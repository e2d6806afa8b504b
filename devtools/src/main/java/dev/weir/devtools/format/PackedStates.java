package dev.weir.devtools.format;

import static dev.weir.json.stored.PackedHistories.MARK;
import static dev.weir.json.stored.PackedHistories.STEPS;
import static dev.weir.json.stored.PackedHistories.VALUE;

import dev.weir.json.stored.StoredJson;
import dev.weir.json.text.ByteChunks;
import dev.weir.json.text.JsonText;
import dev.weir.json.text.PatchTarget;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Writes a whole state as a redacted tree, without ever holding each version of an undo history. Small histories come out
 * in full, with versions that share their nodes. Large ones stay packed, as a saved folder has them: the present, and the
 * steps that lead to the other versions.
 */
record PackedStates<S>(StoredJson<S> json, Secrets secrets, boolean packsSmallOnes) {
    /**
     * A state's tree.
     *
     * @param repeated how many of its values are in the versions of its histories
     */
    record Tree(JsonNode root, long repeated, Making making) {
        enum Making {
            /** It shares nodes with the tree before it. */
            PATCHED,
            WRITTEN,
            /** It is written anew, and has packed histories. */
            PACKED
        }
    }

    /** A history whose node in the tree has only the present, for now. */
    private record History(String path, ObjectNode node, ArrayNode steps) {
        static History takenApart(JsonNode root, String packedPath) {
            ObjectNode node = (ObjectNode) root.at(packedPath);
            JsonNode packed = node.remove(MARK);
            node.setAll((ObjectNode) packed.get(VALUE));
            return new History(packedPath.replace("/" + MARK + "/" + VALUE, ""), node, (ArrayNode) packed.get(STEPS));
        }

        void pack() {
            ObjectNode value = node.objectNode().setAll(node);
            node.removeAll().putObject(MARK).set(VALUE, value).set(STEPS, steps);
        }
    }

    /** Beyond about {@code limit} bytes of indented text, it throws as {@link ByteChunks} does. */
    Tree write(S state, long limit) {
        return inSteps(state, limit).getOrElse(() -> {
            ByteChunks text = new ByteChunks(limit);
            json.writePlain(state, text).check().accept(text);
            return new Tree(secrets.redact(JsonText.parse(text)), 0, Tree.Making.WRITTEN);
        });
    }

    private Option<Tree> inSteps(S state, long limit) {
        ByteChunks text = new ByteChunks(limit);
        StoredJson.Written written = json.write(state, text);
        try {
            written.check().accept(text);
        } catch (RuntimeException failure) {
            if (json.isFailureOfPacking(failure)) {
                return Option.none();
            }
            throw failure;
        }
        JsonNode root = JsonText.parse(text);
        // The inner ones first, since the steps of an outer one copy them whole.
        return redacted(
                root,
                Vector.ofAll(written.histories())
                        .reverse()
                        .map(path -> History.takenApart(root, path))
                        .asJava());
    }

    /** Only the tree that a step meets tells whether it leads into a secret, so the steps are followed. */
    private Option<Tree> redacted(JsonNode root, List<History> histories) {
        TreePatcher full = new TreePatcher(secrets.redact(root), 0, secrets);
        for (History history : histories) {
            List<JsonNode> steps = history.steps.valueStream().toList();
            history.steps.removeAll();
            for (JsonNode step : steps) {
                if ((secrets.isEmpty() && full.repeatsTooMuch()) || full.apply(history.path, (ObjectNode) step)) {
                    history.steps.add(step);
                }
            }
        }
        if (full.result().isDefined() && (packsSmallOnes || full.repeatsTooMuch())) {
            histories.forEach(History::pack);
            return Option.some(new Tree(root, 0, Tree.Making.PACKED));
        }
        return full.result().map(tree -> new Tree(tree, full.repeated(), Tree.Making.WRITTEN));
    }

    static boolean isPacked(JsonNode node) {
        return node.size() == 1 && node.path(MARK).path(STEPS).isArray();
    }

    /** The tree with all its histories in full. It leaves the given one as it is. */
    static JsonNode unpacked(JsonNode node) {
        if (isPacked(node)) {
            PatchTarget history = new PatchTarget(unpacked(node.get(MARK).path(VALUE)));
            history.startSharing();
            history.apply(node.get(MARK).get(STEPS), "reading an undo history");
            return history.document();
        }
        if (node instanceof ObjectNode object) {
            ObjectNode copy = object.objectNode();
            object.forEachEntry((name, member) -> copy.set(name, unpacked(member)));
            return copy;
        }
        return node instanceof ArrayNode array
                ? array.arrayNode()
                        .addAll(array.valueStream().map(PackedStates::unpacked).toList())
                : node;
    }
}
