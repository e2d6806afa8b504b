package dev.weir.json;

import dev.weir.json.migration.FieldPath;
import dev.weir.json.migration.FieldValues;
import dev.weir.selectors.support.Require;
import io.vavr.collection.Vector;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * A common change of a saved type, as a step for the {@code migration} of a {@code Persistence} or a {@code KafkaStore}.
 *
 * <pre>
 * .migration(1, Migration.addField("/todos/*&#47;priority", 0).and(Migration.renameField("/query", "search")))
 * </pre>
 *
 * <p>A path is a JSON Pointer to a field, with four additions. A {@code *} stands for each element of a sequence or a
 * set, and for each row of a table or a map. A {@code #} stands for each item of an array as it is written: an entry with
 * its {@code key} and {@code value}, or a record of just those two, which {@code *} would take for an entry. A step that ends in a class's name, as in {@code *[Circle]}, goes on only
 * where a sealed type's value is of that class. And a path passes through an undo history to each of its versions, so it
 * names neither {@code past}, {@code present} nor {@code future}. Where it meets null or nothing, there is nothing to do.
 *
 * <p>It is immutable. It changes the tree that it is given, and returns it.
 */
public final class Migration implements UnaryOperator<JsonNode> {
    private final Vector<Consumer<JsonNode>> changes;

    private Migration(Vector<Consumer<JsonNode>> changes) {
        this.changes = changes;
    }

    /**
     * Gives the field this value wherever it is missing. A new {@code Option} or {@code Optional} needs no migration in a
     * saved folder.
     *
     * @param value a string, a number, a record, a collection or any other value with a JSON form, or a {@code
     *     JsonNode}. Where the form depends on the declared type or on your settings, as for an enum constant of a sealed
     *     type, pass what {@link StateJson#toTree} gives
     */
    public static Migration addField(String path, @Nullable Object value) {
        JsonNode tree = FieldValues.treeOf(value);
        return at(path, "Migration.addField", (owner, name) -> owner.putIfAbsent(name, tree.deepCopy()));
    }

    /** Gives the field another name. Applying it fails if that name has a value already. */
    public static Migration renameField(String path, String newName) {
        Require.name(newName, "Migration.renameField");
        return at(path, "Migration.renameField", (owner, name) -> {
            if (owner.has(name) && owner.hasNonNull(newName) && !name.equals(newName)) {
                throw new StateJsonException(
                        "Migration.renameField at " + path + ": there already is a field '" + newName
                                + "', whose value would be lost. Remove or rename that one first.",
                        null);
            }
            if (owner.has(name)) {
                owner.set(newName, owner.remove(name));
            }
        });
    }

    /** Drops the field. */
    public static Migration removeField(String path) {
        return at(path, "Migration.removeField", ObjectNode::remove);
    }

    private static Migration at(String path, String operation, BiConsumer<ObjectNode, String> change) {
        FieldPath field = FieldPath.parse(Require.notNull(path, operation, "the path"), operation);
        return new Migration(Vector.of(tree -> field.forEachOwner(tree, change)));
    }

    /** This change, and then the other. Unlike {@code andThen}, it gives a step that a builder takes. */
    public Migration and(Migration next) {
        return new Migration(changes.appendAll(Require.notNull(next, "Migration.and", "the migration").changes));
    }

    /** Makes the changes. */
    @Override
    public JsonNode apply(JsonNode tree) {
        Require.notNull(tree, "Migration.apply", "the tree");
        changes.forEach(change -> change.accept(tree));
        return tree;
    }
}
