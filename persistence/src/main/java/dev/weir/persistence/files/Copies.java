package dev.weir.persistence.files;

import dev.weir.json.files.AtomicFiles;
import dev.weir.persistence.PersistenceException;
import java.io.IOException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.ProviderMismatchException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The copies of a folder's two files. Each can be opened like any other folder. */
public final class Copies {
    static final String SNAPSHOT = "state.json";
    static final String JOURNAL = "journal.jsonl";
    static final String TORN = "journal.torn.jsonl";

    private static final String DRAFT = "schema.tmp";
    private static final String REPLACED = "replaced";
    private static final Pattern KEPT_FOLDER = Pattern.compile("schema\\.tmp|(schema-\\d+|replaced)(-\\d+)?");

    private final Path root;

    Copies(Path root) {
        this.root = root;
    }

    /** Keeps the files as they were loaded. */
    public void keepVersion(int schemaVersion) throws IOException {
        keep("schema-" + schemaVersion);
    }

    /** Keeps files that somebody else has written. */
    Path keepReplaced() throws IOException {
        return keep(REPLACED);
    }

    private Path keep(String name) throws IOException {
        Path copy = root.resolve(name);
        for (int attempt = 2; Files.exists(copy); attempt++) {
            copy = root.resolve(name + "-" + attempt);
        }
        Path draft = DurableFiles.createFolder(root.resolve(DRAFT));
        deleteFiles(draft, List.of(SNAPSHOT, JOURNAL));
        copyInto(draft);
        AtomicFiles.moveIntoPlace(draft, copy);
        return copy;
    }

    /** The snapshot goes last, so a copy that was cut short is refused, and never opens to an older state. */
    private void copyInto(Path folder) throws IOException {
        for (String name : List.of(JOURNAL, SNAPSHOT)) {
            if (Files.exists(root.resolve(name))) {
                DurableFiles.copy(root.resolve(name), folder.resolve(name));
            }
        }
    }

    public void backUpTo(Path folder) {
        try {
            if (Files.exists(folder.resolve(SNAPSHOT)) || Files.exists(folder.resolve(JOURNAL))) {
                throw Problems.backingUp(folder, "it holds a saved state already. Name a new or empty folder.", null);
            }
            DurableFiles.createFolder(folder);
            requireUnused(folder);
            try {
                copyInto(folder);
            } catch (IOException failure) {
                deleteFiles(folder, List.of(SNAPSHOT, JOURNAL));
                throw failure;
            }
        } catch (UnsupportedOperationException | ProviderMismatchException failure) {
            throw Problems.backingUp(
                    folder, "its file system cannot hold saved files. Name a folder on a disk.", failure);
        } catch (IOException failure) {
            throw Problems.backingUp(
                    folder,
                    Problems.describe(failure) + ". Name a folder with space that this process may write.",
                    failure);
        }
    }

    private static void requireUnused(Path folder) throws IOException {
        try {
            if (Files.exists(folder.resolve(FolderLock.FILE))) {
                FolderLock.acquire(folder).close();
            }
        } catch (PersistenceException inUse) {
            throw Problems.backingUp(folder, "a store has it open. Name a new or empty folder.", inUse);
        }
    }

    /** Deletes every copy and draft that Weir has made in the folder, and nothing else. */
    public void deleteAll() throws IOException {
        deleteFiles(root, List.of(TORN));
        deleteKeptFolders(root);
    }

    private static void deleteKeptFolders(Path parent) throws IOException {
        List<Path> kept;
        try (Stream<Path> children = Files.list(parent)) {
            kept = children.filter(child -> Files.isDirectory(child, LinkOption.NOFOLLOW_LINKS)
                            && KEPT_FOLDER
                                    .matcher(child.getFileName().toString())
                                    .matches())
                    .toList();
        }
        for (Path folder : kept) {
            // An older program may have opened the copy, and so have left its own files in it.
            deleteKeptFolders(folder);
            deleteFiles(folder, List.of(SNAPSHOT, JOURNAL, TORN, FolderLock.FILE));
            try {
                Files.delete(folder);
            } catch (DirectoryNotEmptyException hasOthersFiles) {
                AtomicFiles.syncFolderOf(folder.resolve(SNAPSHOT));
            }
        }
        AtomicFiles.syncFolderOf(parent.resolve(SNAPSHOT));
    }

    private static void deleteFiles(Path folder, List<String> names) throws IOException {
        for (String name : names) {
            Files.deleteIfExists(folder.resolve(name));
            Files.deleteIfExists(AtomicFiles.draftOf(folder.resolve(name)));
        }
    }
}
