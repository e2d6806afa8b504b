package dev.weir.persistence.files;

import dev.weir.json.StateJsonException;
import dev.weir.json.text.JsonSource;
import dev.weir.json.text.PatchTarget;
import dev.weir.persistence.PersistenceException;
import io.vavr.control.Option;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;

/** A snapshot and a journal that have been checked to belong together. Their content is read on demand. */
public final class SavedFiles {
    final Snapshot snapshot;
    final Journal journal;

    /** The generation of the journal on the disk. The snapshot's is the same, or one more. */
    final long generation;

    final boolean isAppendable;

    private final Path journalFile;

    private SavedFiles(Snapshot snapshot, Path journalFile, Journal journal, long generation, boolean isAppendable) {
        this.snapshot = snapshot;
        this.journalFile = journalFile;
        this.journal = journal;
        this.generation = generation;
        this.isAppendable = isAppendable;
    }

    static SavedFiles read(KnownFile snapshotFile, KnownFile journalFile) throws IOException {
        Journal journal = journalFile.exists() ? Journal.read(journalFile.path(), patch -> {}) : Journal.NONE;
        Option<Journal.Start> start = Option.of(journal.start());
        Snapshot snapshot = Snapshot.read(
                snapshotFile.path(),
                start.filter(line -> line.digest().equals(snapshotFile.digest()))
                        .map(Journal.Start::fingerprint));
        Header header = snapshot.header();
        long generation = start.map(Journal.Start::header).getOrElse(header).generation();
        boolean belongs = start.exists(line -> line.header().equals(header));
        boolean edited = !start.exists(line -> line.fingerprint().equals(snapshot.fingerprint()));
        if (generation == header.generation() - 1) {
            return new SavedFiles(snapshot, journalFile.path(), Journal.NONE, generation, false);
        }
        if (journal.patches() > 0 && !belongs) {
            throw Problems.loading(
                    journalFile.path(),
                    "line 1 shows that it belongs to another snapshot. Restore both files together, or delete the journal to keep the snapshot alone.",
                    null);
        }
        if (journal.patches() > 0 && edited) {
            throw Problems.loading(
                    snapshotFile.path(),
                    "it was edited while the journal still had changes for it. Undo the edit, then start and close"
                            + " the program, and edit after that; or delete the journal to keep the snapshot alone.",
                    null);
        }
        return new SavedFiles(
                snapshot, journalFile.path(), journal, generation, journal.appendable() && belongs && !edited);
    }

    public Path snapshotFile() {
        return snapshot.file();
    }

    public int schemaVersion() {
        return snapshot.header().schemaVersion();
    }

    /** A text that starts with the snapshot's state. None if that can be had only as a tree. */
    public Option<JsonSource> snapshotText() {
        return snapshot.stateText();
    }

    public boolean hasPatches() {
        return journal.patches() > 0;
    }

    public void forEachPatch(Consumer<ArrayNode> action) throws IOException {
        forEachEntry(entry -> action.accept(entry.patch()));
    }

    private void forEachEntry(Consumer<Journal.Entry> action) throws IOException {
        if (hasPatches()) {
            Journal.read(journalFile, action);
        }
    }

    /** The plain tree of the state, with the patches applied. The versions of an undo history share their nodes. */
    public JsonNode tree() throws IOException {
        PatchTarget target = new PatchTarget(snapshot.stateTree());
        target.startSharing();
        forEachEntry(entry -> {
            try {
                target.apply(entry.patch());
            } catch (StateJsonException failure) {
                throw Journal.damaged(journalFile, entry.line(), "does not fit the snapshot", failure);
            }
        });
        return target.document();
    }

    /** Says so if the journal's last record was dropped. */
    public Option<PersistenceException> tornRecord() {
        return Option.when(
                journal.tornLine() > 0,
                () -> new PersistenceException(
                        "loading " + journalFile + ": its last record, on line " + journal.tornLine()
                                + ", is torn, as after a crash, and was dropped. The state before it was loaded, and the old journal will be kept as "
                                + Copies.TORN + ".",
                        null));
    }
}
