package dev.weir.persistence.saving;

import dev.weir.json.StateJsonException;
import dev.weir.persistence.PersistenceException;
import dev.weir.persistence.files.Folder;
import dev.weir.persistence.files.FolderLock;
import dev.weir.persistence.files.Problems;
import dev.weir.selectors.support.Require;
import io.vavr.control.Option;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;

/** A locked folder as a place for one typed value. After opening, only the writing thread uses it. */
final class TypedFolder<T> {
    private final SaveSettings<T> settings;
    private final FolderLock lock;
    private final Folder folder;

    /** The value that the folder holds. */
    private @Nullable T saved;

    /** What was read, until the first save has dealt with it. */
    private Folder.@Nullable Loaded loaded;

    private boolean needsCopy;

    private TypedFolder(SaveSettings<T> settings, FolderLock lock) {
        this.settings = settings;
        this.lock = lock;
        this.folder = new Folder(settings.folder());
    }

    static <T> TypedFolder<T> open(SaveSettings<T> settings) {
        try {
            FolderLock lock = FolderLock.acquire(settings.folder());
            try {
                TypedFolder<T> typedFolder = new TypedFolder<>(settings, lock);
                typedFolder.folder.load().forEach(typedFolder::adopt);
                return typedFolder;
            } catch (IOException | RuntimeException | Error failure) {
                lock.close();
                throw failure;
            }
        } catch (IOException failure) {
            throw Problems.loading(
                    settings.folder(),
                    Problems.describe(failure) + ". Name a folder that this process may read and write.",
                    failure);
        }
    }

    private void adopt(Folder.Loaded found) {
        int version = found.schemaVersion();
        if (version > settings.schemaVersion()) {
            throw refusal(
                    "it has schema version %s, and this program reads up to %s. Run the newer program."
                            .formatted(version, settings.schemaVersion()),
                    null);
        }
        JsonNode tree = found.state();
        for (int from = version; from < settings.schemaVersion(); from++) {
            tree = migrated(tree, from);
        }
        needsCopy = version < settings.schemaVersion();
        try {
            saved = settings.json().fromTree(tree);
        } catch (StateJsonException failure) {
            throw refusal(
                    (needsCopy ? "after the migrations, " : "") + "under /state, " + failure.getMessage()
                            + " If the type has changed, raise the version and add a migration.",
                    failure);
        }
        loaded = found;
    }

    private JsonNode migrated(JsonNode tree, int from) {
        UnaryOperator<JsonNode> step = settings.migrations()
                .get(from)
                .getOrElseThrow(
                        () -> refusal("there is no migration from schema version " + from + ". Add one.", null));
        try {
            return Require.notNull(step.apply(tree), "migration", "what it returned");
        } catch (RuntimeException failure) {
            throw refusal(
                    "the migration from schema version " + from + " failed. See the cause, and mend the migration.",
                    failure);
        }
    }

    private PersistenceException refusal(String causeAndRemedy, @Nullable Throwable cause) {
        return Problems.loading(folder.snapshotFile(), causeAndRemedy, cause);
    }

    Path root() {
        return folder.root();
    }

    Option<T> value() {
        return Option.of(saved);
    }

    /** A type that can never be saved should stop the program at its first start, not once it holds data. */
    void requireSavable(T initial) {
        try {
            settings.json().toTree(initial);
        } catch (StateJsonException failure) {
            throw Problems.saving(root(), "in the initial state, " + failure.getMessage(), failure);
        }
    }

    Option<PersistenceException> tornRecord() {
        return Option.of(loaded).flatMap(Folder.Loaded::tornRecord);
    }

    /** Makes the folder hold this value. After a failure it still holds a whole one, and this can be called again. */
    void save(T value) throws IOException {
        if (saved == null || !continuesWhatWasLoaded(saved) || !folder.isAppendable()) {
            snapshot(value);
            return;
        }
        ArrayNode patch = settings.json().diff(saved, value);
        if (!patch.isEmpty() || folder.hasDoubtfulTail()) {
            byte[] line = folder.lineOf(patch);
            if (!folder.canAppend(line)) {
                snapshot(value);
                return;
            }
            folder.append(line);
        }
        saved = value;
    }

    /**
     * Patches are made against the JSON that the value has now. That need not be the JSON that was read: a migration or
     * a person may have had a hand in it, and a set of enums has another order in every run.
     */
    private boolean continuesWhatWasLoaded(T value) {
        try {
            if (loaded != null
                    && !needsCopy
                    && folder.isAppendable()
                    && settings.json().toTree(value).equals(loaded.state())) {
                loaded = null;
            }
        } catch (StateJsonException unwritable) {
            // Only the loaded value is at fault, and a snapshot of the current one leaves it behind.
        }
        return loaded == null;
    }

    private void snapshot(T value) throws IOException {
        JsonNode tree = settings.json().toTree(value);
        if (needsCopy) {
            folder.keepCopy(Objects.requireNonNull(loaded).schemaVersion());
            needsCopy = false;
            // Whatever the migration has done to the tree, the files have not been migrated yet.
            folder.stopAppending();
        }
        folder.writeSnapshot(settings.schemaVersion(), tree);
        loaded = null;
        saved = value;
    }

    void foldIfDue() throws IOException {
        if (folder.takeFoldTurn()) {
            fold();
        }
    }

    void fold() throws IOException {
        if (saved != null && folder.hasPatches()) {
            snapshot(saved);
        }
    }

    void unlock() throws IOException {
        lock.close();
    }
}
