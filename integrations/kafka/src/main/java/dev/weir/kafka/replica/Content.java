package dev.weir.kafka.replica;

import dev.weir.json.StateJsonException;
import dev.weir.json.stored.SharedTree;
import dev.weir.json.stored.StoredJson;
import io.vavr.control.Option;
import tools.jackson.databind.JsonNode;

/** The state as a reader of the log holds it. Whatever does not fit is a {@link StateJsonException}. */
sealed interface Content<S> {

    Content<S> patched(JsonNode patch);

    /** A state of this program's schema version. */
    record Value<S>(StoredJson<S> json, S state) implements Content<S> {

        static <S> Value<S> of(StoredJson<S> json, SnapshotText text) {
            Option<S> streamed = json.read(text);
            if (streamed.isEmpty()) {
                return new Value<>(json, read(json, text.tree()));
            }
            requireNothingLost(json.likeness(streamed.get(), text));
            return new Value<>(json, streamed.get());
        }

        @Override
        public Value<S> patched(JsonNode patch) {
            return new Value<>(json, json.replay(state, patch).getOrElse(() -> {
                SharedTree tree = new SharedTree(json.treeOf(state));
                tree.apply(patch);
                return json.sharing(state, read(json, tree.tree()));
            }));
        }

        private static <S> S read(StoredJson<S> json, JsonNode tree) {
            S state = json.read(tree, true);
            requireNothingLost(json.plainLikeness(state, tree));
            return state;
        }

        private static void requireNothingLost(StoredJson.Likeness likeness) {
            if (likeness == StoredJson.Likeness.DIFFERENT) {
                throw new StateJsonException(
                        "reading JSON: this program makes another value of it, as when a constructor trims a text.",
                        null);
            }
        }

        /** Leaves the state out. */
        @Override
        public String toString() {
            return "a state";
        }
    }

    /** A state of an earlier version, for which this program has no classes. */
    record Outdated<S>(SharedTree tree) implements Content<S> {
        @Override
        public Outdated<S> patched(JsonNode patch) {
            tree.apply(patch);
            return this;
        }
    }
}
