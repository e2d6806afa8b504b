package dev.weir.json.stored;

import dev.weir.json.Migration;
import dev.weir.json.text.PatchTarget;
import dev.weir.selectors.support.Require;
import io.vavr.collection.HashMap;
import io.vavr.collection.Map;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The version of a stored type, and the steps that lead to it, each by the version that it starts from. */
public record Schema(int version, Map<Integer, UnaryOperator<JsonNode>> migrations) {
    public static final Schema FIRST = new Schema(1, HashMap.empty());

    /** For a message that says how a migrated tree does not fit the type. */
    public static final String CHECK_PATHS =
            " Check the migrations' paths: one that matches nothing, by a misspelt name or a missing *, changes nothing.";

    public Schema withVersion(int chosen) {
        return new Schema(Require.atLeast(1, chosen, "version"), migrations);
    }

    public Schema withMigration(int from, UnaryOperator<JsonNode> step) {
        if (migrations.containsKey(Require.atLeast(1, from, "migration"))) {
            throw new IllegalArgumentException(
                    "migration: there already is one from version " + from + ". Give each version one.");
        }
        return new Schema(version, migrations.put(from, Require.notNull(step, "migration", "the step")));
    }

    public void requireConsistent() {
        migrations.keySet().max().filter(last -> last >= version).forEach(last -> {
            throw new IllegalArgumentException(
                    "open: the migration from version " + last + " leads past the current version, " + version
                            + ". Number each migration by the version that it starts from, or raise the version.");
        });
    }

    /**
     * Brings a tree of an earlier version up to this one, and changes it on the way.
     *
     * @param refusal makes what is thrown, from the cause with its remedy and from the step's own failure
     */
    public JsonNode migrate(
            JsonNode stored, int storedVersion, BiFunction<String, @Nullable Throwable, RuntimeException> refusal) {
        JsonNode tree = stored;
        for (int from = storedVersion; from < version; from++) {
            UnaryOperator<JsonNode> step = migrations.get(from).getOrNull();
            if (step == null) {
                throw refusal.apply("there is no migration from schema version " + from + ". Add one.", null);
            }
            try {
                // A step of the user's own would change a node that several versions share once for each of them.
                JsonNode given = step instanceof Migration ? tree : PatchTarget.unshared(tree);
                tree = Require.notNull(step.apply(given), "migration", "what it returned");
            } catch (RuntimeException failure) {
                String cause = step instanceof Migration
                        ? ": " + failure.getMessage()
                        : ". See the cause, and mend the migration.";
                throw refusal.apply("the migration from schema version " + from + " failed" + cause, failure);
            }
        }
        return tree;
    }
}
