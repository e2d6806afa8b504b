package dev.weir.persistence.files;

import dev.weir.json.files.AtomicFiles;
import dev.weir.json.stored.StoredJson;
import dev.weir.persistence.PersistenceException;
import io.vavr.control.Option;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import tools.jackson.databind.node.ArrayNode;

/**
 * A snapshot and the journal of patches since it. One thread at a time uses it.
 *
 * <p>A new snapshot gets the next generation, and is moved into place before its journal. A crash between the two moves
 * leaves a journal of the generation before, whose patches the snapshot already has, so that journal is ignored. A
 * crash during an append leaves a torn last line, which no flush has vouched for. Until the snapshot has moved, the old
 * pair is whole, and the journal can go on whatever has failed.
 */
public final class Folder {
    /** A small state is not worth rewriting for every few patches. */
    private static final long MIN_JOURNAL_BYTES = 256 * 1024;

    private final Path root;
    private final KnownFile snapshot;
    private final KnownFile journal;
    private final Copies copies;

    /** The generation of the journal on the disk. The snapshot's is the same, or one more. */
    private long generation;

    private boolean appendable;
    private boolean hasTornJournal;

    /** Set while the journal may end in a record whose write failed, and which must not be taken for saved. */
    private boolean hasDoubtfulTail;

    private long patches;
    private long foldAt;

    /** The new snapshot cannot take the old one's place, as while a program on Windows has that open. */
    public static final class SnapshotInUse extends IOException {
        private static final long serialVersionUID = 1L;

        SnapshotInUse(IOException cause) {
            super(Problems.describe(cause), cause);
        }
    }

    public Folder(Path root) {
        this.root = root;
        this.snapshot = new KnownFile(root.resolve(Copies.SNAPSHOT));
        this.journal = new KnownFile(root.resolve(Copies.JOURNAL));
        this.copies = new Copies(root);
    }

    public Path root() {
        return root;
    }

    public Copies copies() {
        return copies;
    }

    /** Reads, and changes nothing. {@code None} if nothing was ever saved. */
    public Option<SavedFiles> load() throws IOException {
        for (KnownFile file : List.of(snapshot, journal)) {
            DurableFiles.requireWithinLimit(file.path());
            file.read();
        }
        if (!snapshot.exists()) {
            if (journal.exists()) {
                throw Problems.loading(
                        snapshot.path(),
                        "it is missing, though its journal is there. Restore it, or delete the journal to start afresh.",
                        null);
            }
            return Option.none();
        }
        SavedFiles files = SavedFiles.read(snapshot, journal);
        generation = files.generation;
        hasTornJournal = files.journal.tornLine() > 0;
        appendable = files.isAppendable;
        patches = files.journal.patches();
        foldAt = Math.max(MIN_JOURNAL_BYTES, snapshot.length());
        return Option.some(files);
    }

    /** Tells whether somebody else has changed, replaced or deleted a file. */
    public boolean wasChangedByOthers() throws IOException {
        return !snapshot.isUnchanged(false) || !journal.isUnchanged(hasDoubtfulTail);
    }

    /** Keeps a copy of what others have left, after which a snapshot is needed. Returns what to tell the user. */
    public PersistenceException setChangesAside() throws IOException {
        appendable = false;
        hasTornJournal = false;
        boolean hasFiles = Files.exists(snapshot.path()) || Files.exists(journal.path());
        String kept = hasFiles ? " What was found is kept in " + copies.keepReplaced() + "." : "";
        try {
            // The next snapshot must be one generation ahead of whatever journal is there now.
            Journal.Start start = Files.exists(journal.path())
                    ? Journal.read(journal.path(), patch -> {}).start()
                    : null;
            generation = start != null ? start.header().generation() : generation;
        } catch (PersistenceException damaged) {
            Files.delete(journal.path());
        }
        snapshot.read();
        journal.read();
        return Problems.saving(
                root,
                "the files were changed from outside while the store was running, so its state is written anew." + kept
                        + " To restore or edit them, close the store first.",
                null);
    }

    public boolean isAppendable() {
        return appendable;
    }

    public long snapshotBytes() {
        return snapshot.length();
    }

    /** Returns false if the journal has no room for it. An empty patch only cuts off what a failed append has left. */
    public boolean append(ArrayNode patch) throws IOException {
        if (patch.isEmpty() && !hasDoubtfulTail) {
            return true;
        }
        byte[] line = patch.isEmpty() ? new byte[0] : Journal.patchLine(patches + 1, patch);
        if (journal.length() + line.length > DurableFiles.MAX_BYTES) {
            return false;
        }
        hasDoubtfulTail = true;
        DurableFiles.append(journal.path(), journal.length(), line);
        hasDoubtfulTail = false;
        patches += patch.isEmpty() ? 0 : 1;
        journal.appended(line);
        return true;
    }

    public boolean hasPatches() {
        return patches > 0;
    }

    /** Tells, once for each time that the journal has outgrown the snapshot, that it should be folded. */
    public boolean takeFoldTurn() {
        boolean due = journal.length() > foldAt;
        if (due) {
            foldAt = 2 * journal.length();
        }
        return due;
    }

    public void writeSnapshot(int schemaVersion, Function<OutputStream, StoredJson.Written> state) throws IOException {
        Header header = new Header(schemaVersion, generation + 1);
        KnownFile snapshotDraft = new KnownFile(AtomicFiles.draftOf(snapshot.path()));
        KnownFile journalDraft = new KnownFile(AtomicFiles.draftOf(journal.path()));
        SnapshotWriter writer = new SnapshotWriter(snapshotDraft.path(), header, state);
        prepareSnapshot(writer);
        byte[] headerLine;
        try {
            snapshotDraft.read();
            headerLine = writer.journalHeader(snapshotDraft.digest());
            AtomicFiles.prepare(journal.path(), channel -> AtomicFiles.write(channel, 0, headerLine), journal.path());
            journalDraft.read();
            keepTornJournal();
            moveSnapshot(snapshotDraft);
        } catch (IOException failure) {
            DurableFiles.discard(snapshotDraft.path(), failure);
            DurableFiles.discard(journalDraft.path(), failure);
            throw failure;
        }
        appendable = false;
        moveJournal(journalDraft, headerLine);
        generation = header.generation();
        appendable = true;
        hasDoubtfulTail = false;
        patches = 0;
        foldAt = Math.max(MIN_JOURNAL_BYTES, snapshot.length());
    }

    private void prepareSnapshot(SnapshotWriter writer) throws IOException {
        try {
            AtomicFiles.prepare(snapshot.path(), writer, snapshot.path());
        } catch (IOException | UncheckedIOException failure) {
            IOException cause =
                    failure instanceof IOException checked ? checked : ((UncheckedIOException) failure).getCause();
            if (cause instanceof SnapshotWriter.TooLarge) {
                throw Problems.saving(
                        root, "the state is larger than the limit of 1 GiB. Save only a part of it.", null);
            }
            throw cause;
        }
    }

    private void keepTornJournal() throws IOException {
        if (hasTornJournal && journal.exists()) {
            DurableFiles.copy(journal.path(), root.resolve(Copies.TORN));
        }
        hasTornJournal = false;
    }

    private void moveSnapshot(KnownFile draft) throws IOException {
        if (wasChangedByOthers()) {
            throw new IOException("the files were changed from outside during the write");
        }
        try {
            AtomicFiles.moveIntoPlace(draft.path(), snapshot.path());
        } catch (IOException blocked) {
            throw new SnapshotInUse(blocked);
        }
        snapshot.adopt(draft);
    }

    private void moveJournal(KnownFile draft, byte[] headerLine) throws IOException {
        try {
            AtomicFiles.moveIntoPlace(draft.path(), journal.path());
            journal.adopt(draft);
        } catch (IOException blocked) {
            // The old journal is obsolete by now, and an empty or torn one loses nothing, so it can be written in
            // place.
            DurableFiles.discard(draft.path(), blocked);
            try {
                DurableFiles.append(journal.path(), 0, headerLine);
            } finally {
                journal.read();
            }
        }
    }
}
