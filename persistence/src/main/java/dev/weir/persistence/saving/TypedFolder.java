package dev.weir.persistence.saving;

import dev.weir.json.StateJsonException;
import dev.weir.json.stored.StoredJson;
import dev.weir.persistence.PersistenceException;
import dev.weir.persistence.files.Folder;
import dev.weir.persistence.files.FolderLock;
import dev.weir.persistence.files.Problems;
import dev.weir.persistence.files.SavedFiles;
import io.vavr.control.Option;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ArrayNode;

/** A locked folder as a place for one typed value. After opening, only the saver's lane uses it. */
final class TypedFolder<T> {
    /** A patch is held as a tree, so beyond this size and this share of the state, a snapshot is lighter. */
    private static final long LARGE_PATCH = 1 << 20;

    private static final long SHARE_OF_STATE = 16;

    private final SaveSettings<T> settings;
    private final StoredJson<T> json;
    private final Folder folder;
    private final Queue<PersistenceException> notices = new ArrayDeque<>();

    /** The value that the folder holds. */
    private @Nullable T saved;

    /** What was read, until the files are known to be what {@link #saved} writes. */
    private @Nullable Loaded<T> loaded;

    private FolderLock lock;
    private boolean hasKeptCopy;

    private TypedFolder(SaveSettings<T> settings, FolderLock lock) throws IOException {
        this.settings = settings;
        this.json = settings.json();
        this.lock = lock;
        this.folder = new Folder(settings.folder());
        Option<SavedFiles> files = folder.load();
        if (files.isDefined()) {
            loaded = new Loader<>(settings, files.get()).load();
            saved = loaded.value();
            files.get().tornRecord().forEach(notices::add);
        }
    }

    static <T> TypedFolder<T> open(SaveSettings<T> settings) {
        try {
            FolderLock lock = FolderLock.acquire(settings.folder());
            try {
                return new TypedFolder<>(settings, lock);
            } catch (IOException | RuntimeException | Error failure) {
                lock.close();
                throw failure;
            }
        } catch (IOException failure) {
            throw unusable(settings.folder(), failure);
        } catch (UncheckedIOException failure) {
            throw unusable(settings.folder(), Objects.requireNonNull(failure.getCause()));
        }
    }

    private static PersistenceException unusable(Path folder, IOException failure) {
        return Problems.loading(
                folder, Problems.describe(failure) + ". Name a folder that this process may read and write.", failure);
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
            json.check(initial);
        } catch (StateJsonException failure) {
            throw Problems.saving(root(), "in the initial state, " + failure.getMessage(), failure);
        }
    }

    /** What the user should hear of, though it has been dealt with. */
    List<PersistenceException> takeNotices() {
        return Stream.generate(notices::poll).takeWhile(Objects::nonNull).toList();
    }

    /** Makes the folder hold this value. After a failure it still holds a whole one, and this can be called again. */
    void save(T value) throws IOException {
        setOthersChangesAside();
        write(value);
        if (setOthersChangesAside()) {
            write(value);
        }
    }

    /** Makes sure that the folder still holds the value that was saved last. */
    void confirm() throws IOException {
        holdLock();
        if (saved != null && (!folder.isAppendable() || folder.wasChangedByOthers())) {
            save(saved);
        }
    }

    /** A folder that is gone is not made again, since it may lie on a disk that is only unmounted. */
    private void holdLock() throws IOException {
        if (!Files.isDirectory(root())) {
            throw Problems.saving(
                    root(), "the folder is gone. Put it back, or make it anew; saving resumes by itself.", null);
        }
        if (!lock.guards(root())) {
            lock.close();
            try {
                lock = FolderLock.acquire(root());
            } catch (PersistenceException inUse) {
                throw Problems.saving(
                        root(),
                        "the folder was replaced, and another store has opened it. Close one of the two.",
                        inUse);
            }
        }
    }

    private boolean setOthersChangesAside() throws IOException {
        holdLock();
        if (!folder.wasChangedByOthers()) {
            return false;
        }
        notices.add(folder.setChangesAside());
        loaded = null;
        return true;
    }

    private void write(T value) throws IOException {
        T before = saved;
        boolean isMigrated = loaded != null && loaded.files().schemaVersion() != settings.schemaVersion();
        if (before == null || isMigrated || !folder.isAppendable()) {
            snapshot(value);
            return;
        }
        long limit = Math.max(LARGE_PATCH, folder.snapshotBytes() / SHARE_OF_STATE);
        Option<ArrayNode> patch = json.diff(before, value, limit);
        if (patch.isDefined() && (patch.get().isEmpty() || fitsTheFiles()) && folder.append(patch.get())) {
            saved = value;
            return;
        }
        try {
            snapshot(value);
        } catch (Folder.SnapshotInUse blocked) {
            if (!folder.append(
                    fitsTheFiles() ? json.diff(before, value, Long.MAX_VALUE).get() : json.replacement(value))) {
                throw blocked;
            }
            loaded = null;
            saved = value;
        }
    }

    /**
     * Patches are made against the JSON that the value has now. That need not be the JSON that was read: a person may have
     * had a hand in it, and a set of enums has another order in every run.
     */
    private boolean fitsTheFiles() {
        if (loaded != null && loaded.likeness().get() == StoredJson.Likeness.SAME_TREE) {
            loaded = null;
        }
        return loaded == null;
    }

    private void snapshot(T value) throws IOException {
        if (loaded != null && !hasKeptCopy && loaded.likeness().get() == StoredJson.Likeness.DIFFERENT) {
            folder.copies().keepVersion(loaded.files().schemaVersion());
            hasKeptCopy = true;
        }
        saved = json.save(value, writing -> {
            folder.writeSnapshot(settings.schemaVersion(), writing);
            return value;
        });
        loaded = null;
    }

    void foldIfDue() throws IOException {
        if (folder.takeFoldTurn()) {
            fold();
        }
    }

    void fold() throws IOException {
        try {
            if (saved != null && folder.hasPatches()) {
                setOthersChangesAside();
                snapshot(saved);
            }
        } catch (Folder.SnapshotInUse blocked) {
            // The journal has everything, and goes on until a later fold succeeds.
            if (!folder.isAppendable()) {
                throw blocked;
            }
        }
    }

    void backUpTo(Path target) {
        folder.copies().backUpTo(target);
    }

    /** Leaves nothing in the folder but the value that was saved last. */
    void purge() throws IOException {
        snapshot(Objects.requireNonNull(saved));
        folder.copies().deleteAll();
    }

    void unlock() throws IOException {
        lock.close();
    }
}
