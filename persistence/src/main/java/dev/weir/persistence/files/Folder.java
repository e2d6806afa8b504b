package dev.weir.persistence.files;

import dev.weir.json.StateJsonException;
import dev.weir.json.files.AtomicFiles;
import dev.weir.json.text.JsonText;
import dev.weir.persistence.PersistenceException;
import io.vavr.control.Option;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;

/**
 * A snapshot and the journal of patches since it. One thread at a time uses it.
 *
 * <p>A new snapshot gets the next generation, and is moved into place before its journal. A crash between the two moves
 * leaves a journal of the generation before, whose patches the snapshot already has, so that journal is ignored. A
 * crash during an append leaves a torn last line, which no flush has vouched for.
 */
public final class Folder {
    /** A small state is not worth rewriting for every few patches. */
    private static final long MIN_JOURNAL_BYTES = 256 * 1024;

    private static final String TORN_COPY = "journal.torn.jsonl";

    private final Path root;
    private final Path snapshotFile;
    private final Path journalFile;

    /** The generation of the journal on the disk. The snapshot's is the same, or one more. */
    private long generation;

    private boolean appendable;
    private boolean hasTornJournal;

    /** Set while the journal may end in a record whose write failed, and which must not be taken for saved. */
    private boolean hasDoubtfulTail;

    private long patches;
    private long journalBytes;
    private long foldAt;

    /**
     * What a folder held.
     *
     * @param tornRecord says so if the journal's last record was dropped
     */
    public record Loaded(int schemaVersion, JsonNode state, Option<PersistenceException> tornRecord) {}

    public Folder(Path root) {
        this.root = root;
        this.snapshotFile = root.resolve("state.json");
        this.journalFile = root.resolve("journal.jsonl");
    }

    public Path root() {
        return root;
    }

    public Path snapshotFile() {
        return snapshotFile;
    }

    /** Reads, and changes nothing. {@code None} if nothing was ever saved. */
    public Option<Loaded> load() throws IOException {
        boolean hasJournal = !Files.notExists(journalFile, LinkOption.NOFOLLOW_LINKS);
        if (Files.notExists(snapshotFile, LinkOption.NOFOLLOW_LINKS)) {
            if (hasJournal) {
                throw Problems.loading(
                        snapshotFile,
                        "it is missing, though its journal is there. Restore it, or delete the journal to start afresh.",
                        null);
            }
            return Option.none();
        }
        byte[] snapshotBytes = DurableFiles.read(snapshotFile);
        JsonNode snapshot = parseSnapshot(snapshotBytes);
        Header header = Header.read(snapshot, snapshotFile);
        if (!snapshot.has("state") || snapshot.size() != 4) {
            throw Problems.loading(
                    snapshotFile,
                    "at the root there must be weirFormat, schemaVersion, generation and state, and nothing else. Your data belongs under state.",
                    null);
        }
        byte[] journalContent = hasJournal ? DurableFiles.read(journalFile) : new byte[0];
        Journal journal = Journal.read(journalFile, journalContent);
        Header journals = journal.header();
        generation = journals != null ? journals.generation() : header.generation();
        if (generation == header.generation() - 1) {
            journal = Journal.NONE;
        } else if (!journal.entries().isEmpty() && !header.equals(journals)) {
            throw Problems.loading(
                    journalFile,
                    "line 1 shows that it belongs to another snapshot. Restore both files together, or delete the journal to keep the snapshot alone.",
                    null);
        }
        boolean edited = !journal.fingerprint().equals(Fingerprint.of(snapshot.get("state")));
        if (edited && !journal.entries().isEmpty()) {
            throw Problems.loading(
                    snapshotFile,
                    "it was edited while the journal still had changes for it. Undo the edit, then start and close"
                            + " the program, and edit after that; or delete the journal to keep the snapshot alone.",
                    null);
        }
        hasTornJournal = journal.tornLine() > 0;
        appendable = journal.appendable() && header.equals(journals) && !edited;
        patches = journal.entries().size();
        journalBytes = journalContent.length;
        foldAt = Math.max(MIN_JOURNAL_BYTES, snapshotBytes.length);
        return Option.some(
                new Loaded(header.schemaVersion(), journal.applyTo(snapshot.get("state"), journalFile), torn(journal)));
    }

    private JsonNode parseSnapshot(byte[] bytes) {
        try {
            return JsonText.parse(bytes);
        } catch (StateJsonException failure) {
            throw Problems.loading(
                    snapshotFile, failure.getMessage() + " Or restore the folder from a backup.", failure);
        }
    }

    private Option<PersistenceException> torn(Journal journal) {
        return Option.when(
                journal.tornLine() > 0,
                () -> new PersistenceException(
                        "loading " + journalFile + ": its last record, on line " + journal.tornLine()
                                + ", is torn, as after a crash, and was dropped. The state before it was loaded, and the old journal will be kept as "
                                + TORN_COPY + ".",
                        null));
    }

    /** Tells whether a patch can be added, or else a snapshot is needed. */
    public boolean canAppend(byte[] line) throws IOException {
        // Somebody may have deleted or cut the files since.
        return appendable
                && journalBytes + line.length <= DurableFiles.MAX_BYTES
                && Files.isRegularFile(snapshotFile)
                && Files.isRegularFile(journalFile)
                && Files.size(journalFile) >= journalBytes;
    }

    public boolean isAppendable() {
        return appendable;
    }

    public void stopAppending() {
        appendable = false;
    }

    public byte[] lineOf(ArrayNode patch) {
        return patch.isEmpty() ? new byte[0] : Journal.patchLine(patches + 1, patch);
    }

    public void append(byte[] line) throws IOException {
        hasDoubtfulTail = true;
        DurableFiles.append(journalFile, journalBytes, line);
        hasDoubtfulTail = false;
        journalBytes += line.length;
        patches += line.length > 0 ? 1 : 0;
    }

    public boolean hasDoubtfulTail() {
        return hasDoubtfulTail;
    }

    public boolean hasPatches() {
        return patches > 0;
    }

    /** Tells, once for each time that the journal has outgrown the snapshot, that it should be folded. */
    public boolean takeFoldTurn() {
        boolean due = journalBytes > foldAt;
        if (due) {
            foldAt = 2 * journalBytes;
        }
        return due;
    }

    public void writeSnapshot(int schemaVersion, JsonNode state) throws IOException {
        Header header = new Header(schemaVersion, generation + 1);
        byte[] json = JsonText.indented(header.toJson().set("state", state));
        if (json.length >= DurableFiles.MAX_BYTES) {
            throw Problems.saving(root, "the state is larger than the limit of 1 GiB. Save only a part of it.", null);
        }
        byte[] snapshot = Arrays.copyOf(json, json.length + 1);
        snapshot[json.length] = '\n';
        if (hasTornJournal && Files.exists(journalFile)) {
            DurableFiles.copy(journalFile, root.resolve(TORN_COPY));
        }
        hasTornJournal = false;
        Path draft = AtomicFiles.prepare(snapshotFile, snapshot, snapshotFile);
        appendable = false;
        AtomicFiles.moveIntoPlace(draft, snapshotFile);
        byte[] headerLine = Journal.headerLine(header, state);
        AtomicFiles.replace(journalFile, headerLine);
        generation = header.generation();
        appendable = true;
        hasDoubtfulTail = false;
        patches = 0;
        journalBytes = headerLine.length;
        foldAt = Math.max(MIN_JOURNAL_BYTES, snapshot.length);
    }

    /** Copies both files to a new subfolder, which can be opened like any other. */
    public void keepCopy(int schemaVersion) throws IOException {
        Path copy = root.resolve("schema-" + schemaVersion);
        for (int attempt = 2; Files.exists(copy); attempt++) {
            copy = root.resolve("schema-" + schemaVersion + "-" + attempt);
        }
        Path draft = DurableFiles.createFolder(root.resolve("schema.tmp"));
        for (Path file : List.of(snapshotFile, journalFile)) {
            Path target = draft.resolve(file.getFileName());
            Files.deleteIfExists(target);
            if (Files.exists(file)) {
                DurableFiles.copy(file, target);
            }
        }
        AtomicFiles.moveIntoPlace(draft, copy);
    }
}
