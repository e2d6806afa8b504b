package dev.weir.persistence.saving;

import dev.weir.json.StateJsonException;
import dev.weir.json.stored.Schema;
import dev.weir.json.stored.StoredJson;
import dev.weir.json.text.JsonSource;
import dev.weir.persistence.PersistenceException;
import dev.weir.persistence.files.Problems;
import dev.weir.persistence.files.SavedFiles;
import io.vavr.Lazy;
import io.vavr.control.Option;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Makes a value of saved files. It streams the snapshot and applies the journal to the value, which needs little more heap
 * than the value itself. A migration, and whatever that way is not sure of, takes the plain tree.
 */
final class Loader<T> {
    private final SaveSettings<T> settings;
    private final StoredJson<T> json;
    private final SavedFiles files;

    /** The value as far as the journal has been applied. None once that has been given up. */
    private Option<T> replayed = Option.none();

    Loader(SaveSettings<T> settings, SavedFiles files) {
        this.settings = settings;
        this.json = settings.json();
        this.files = files;
    }

    Loaded<T> load() throws IOException {
        int version = files.schemaVersion();
        if (version > settings.schemaVersion()) {
            throw refusal(
                    "it has schema version %s, and this program reads up to %s. Run the newer program."
                            .formatted(version, settings.schemaVersion()),
                    null);
        }
        boolean migrates = version < settings.schemaVersion();
        try {
            if (migrates) {
                JsonNode migrated = settings.schema().migrate(files.tree(), version, this::refusal);
                return new Loaded<>(json.read(migrated, false), files, Lazy.of(() -> StoredJson.Likeness.DIFFERENT));
            }
            Option<Loaded<T>> streamed = files.snapshotText().isEmpty()
                    ? Option.none()
                    : streamed(files.snapshotText().get());
            return streamed.isDefined() ? streamed.get() : fromTree();
        } catch (StateJsonException failure) {
            throw refusal(
                    (migrates ? "after the migrations, " : "") + "under /state, " + failure.getMessage()
                            + (migrates
                                    ? Schema.CHECK_PATHS
                                    : " If the type has changed, raise the version and add a migration."),
                    failure);
        }
    }

    private Option<Loaded<T>> streamed(JsonSource text) throws IOException {
        if (!files.hasPatches()) {
            return json.read(text).map(value -> new Loaded<>(value, files, Lazy.of(() -> json.likeness(value, text))));
        }
        replayed = startOfReplay(text);
        if (replayed.isDefined()) {
            files.forEachPatch(patch -> replayed = replayed.flatMap(before -> json.replay(before, patch)));
        }
        return replayed.map(last -> new Loaded<>(last, files, Lazy.of(() -> StoredJson.Likeness.SAME_MEANING)));
    }

    /** The patches name places in the JSON, so they fit the value only if it is still all that the JSON said. */
    private Option<T> startOfReplay(JsonSource text) {
        try {
            return json.read(text).filter(value -> json.likeness(value, text) != StoredJson.Likeness.DIFFERENT);
        } catch (StateJsonException unfit) {
            // A patch may have replaced what does not fit.
            return Option.none();
        }
    }

    private Loaded<T> fromTree() throws IOException {
        JsonNode tree = files.tree();
        T value = json.read(tree, true);
        // At once, so that the tree need not be kept.
        StoredJson.Likeness likeness = json.likeness(value, tree);
        return new Loaded<>(value, files, Lazy.of(() -> likeness));
    }

    private PersistenceException refusal(String causeAndRemedy, @Nullable Throwable cause) {
        return Problems.loading(files.snapshotFile(), causeAndRemedy, cause);
    }
}
