package dev.weir.persistence;

import static dev.weir.persistence.Notes.assertRefused;
import static dev.weir.persistence.Notes.contents;
import static dev.weir.persistence.Notes.copy;
import static dev.weir.persistence.Notes.load;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.persistence.Notes.Note;
import dev.weir.persistence.Notes.State;
import dev.weir.selectors.Entities;
import dev.weir.store.Store;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.node.ObjectNode;

class LoadingTest {
    private static final int STEPS = 4;

    @TempDir
    Path temp;

    /** As a crash left it: a snapshot of step 1, and a journal of the steps after it. */
    private Path folder;

    private Path snapshot;
    private Path journal;

    @BeforeEach
    void crash() throws IOException {
        try (Notes notes = new Notes(temp.resolve("live"))) {
            notes.flushedSteps(1);
        }
        try (Notes notes = new Notes(temp.resolve("live"))) {
            notes.flushedSteps(STEPS - 1);
            folder = copy(temp.resolve("live"), temp.resolve("crashed"));
        }
        snapshot = folder.resolve("state.json");
        journal = folder.resolve("journal.jsonl");
    }

    private static void edit(Path file, UnaryOperator<String> change) throws IOException {
        Files.writeString(file, change.apply(Files.readString(file)));
    }

    @Test
    void aJournalCutAtAnyByteGivesItsWholeRecordsReportsTheRestAndGoesOn() throws IOException {
        byte[] whole = Files.readAllBytes(journal);
        for (int length = 0; length <= whole.length; length++) {
            Path cut = copy(folder, temp.resolve("cut"));
            Files.write(cut.resolve("journal.jsonl"), Arrays.copyOf(whole, length));
            // A record lacking only its line break is whole.
            boolean beforeBreak = length < whole.length && whole[length] == '\n';
            int lines = (int) IntStream.range(0, length)
                            .filter(i -> whole[i] == '\n')
                            .count()
                    + (beforeBreak ? 1 : 0);
            boolean torn = length > 0 && !beforeBreak && whole[length - 1] != '\n';
            try (Notes notes = new Notes(cut)) {
                assertThat(notes.store.state()).isEqualTo(State.at(Math.max(1, lines)));
                assertThat(notes.reported)
                        .hasSize(torn ? 1 : 0)
                        .allMatch(report -> report.getMessage().contains("torn"));
                notes.flushedSteps(1);
                if (torn) {
                    assertThat(cut.resolve("journal.torn.jsonl")).hasSize(length);
                }
                assertThat(load(copy(cut, temp.resolve("again")))).isEqualTo(notes.store.state());
            }
        }
    }

    @Test
    void damageToAnyByteBeforeTheLastRecordIsAnError() throws IOException {
        byte[] whole = Files.readAllBytes(journal);
        int last = new String(whole, StandardCharsets.ISO_8859_1).lastIndexOf("{\"crc\"");
        var builder = Persistence.builder(folder, State.class);
        for (int index = 0; index < last; index++) {
            byte[] damaged = whole.clone();
            damaged[index] ^= 0x40;
            Files.write(journal, damaged);
            assertRefused(folder, builder::open, "journal.jsonl", "line ");
        }
    }

    @Test
    void theAdviceInTheMessageRecoversWhatIsGood() throws IOException {
        edit(journal, text -> text.replace("🌱 2", "🌱 9"));
        assertRefused(folder, "line 3 does not match its checksum", "delete that line and all after it");
        Files.write(journal, Files.readAllLines(journal).subList(0, 2));
        assertThat(load(folder)).isEqualTo(State.at(2));
    }

    @Test
    void aMissingLineOrFileOrAForeignJournalIsAnError() throws IOException {
        List<String> lines = Files.readAllLines(journal);
        Files.write(journal, List.of(lines.get(0), lines.get(2), lines.get(3)));
        assertRefused(folder, "line 2 is not patch number 1");
        Files.write(journal, lines);
        edit(snapshot, text -> text.replaceAll("\"generation\": \\d+", "\"generation\": 77"));
        assertRefused(folder, "journal.jsonl", "another snapshot");
        Files.delete(snapshot);
        assertRefused(folder, "state.json", "missing");
    }

    @Test
    void aSnapshotEditedUnderPendingPatchesIsRefused() throws IOException {
        edit(snapshot, text -> text.replaceAll("(?s)\"notes\": \\[.*]", "\"notes\": []"));
        assertRefused(folder, "state.json", "was edited", "delete the journal");
        Files.delete(journal);
        assertThat(load(folder)).isEqualTo(new State(1, Entities.empty()));
    }

    @Test
    void aDamagedSnapshotIsNamedWithItsPlaceAndKept() throws IOException {
        String good = Files.readString(snapshot);
        Files.delete(journal);
        Map<String, String> damages = Map.of(
                "",
                "line 1, column 1",
                good.substring(0, 100),
                "cut short",
                good + "}",
                "line " + (good.lines().count() + 1),
                good.replace("\"step\": 1,", ""),
                "/step: the field is missing",
                good.replace("\"step\": 1,", "\"step\": 1, \"colour\": 2,"),
                "no field 'colour'",
                good.replace("\"state\"", "\"extra\": 1, \"state\""),
                "nothing else",
                good.replace("\"weirFormat\": 1", "\"weirFormat\": 3"),
                "Upgrade Weir",
                good.replace("\"schemaVersion\": 1", "\"schemaVersion\": 2"),
                "Run the newer program",
                "[".repeat(1_000_000),
                "500 levels",
                "[]",
                "/weirFormat");
        for (var damage : damages.entrySet()) {
            Files.writeString(snapshot, damage.getKey());
            assertRefused(folder, "state.json", damage.getValue());
        }
        Files.write(snapshot, good.replace("🌱", "").getBytes(StandardCharsets.ISO_8859_1));
        assertRefused(folder, "state.json", "not UTF-8");
    }

    @Test
    void anOversizedFileIsRefusedUnread() throws IOException {
        try (var sparse = new java.io.RandomAccessFile(snapshot.toFile(), "rw")) {
            sparse.setLength((1L << 30) + 1);
        }
        assertThatThrownBy(() -> load(folder)).hasMessageContaining("1 GiB");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void filesAsAnEditorSavesThemLoadTheSameAndSavingGoesOn(String encoding) throws IOException {
        for (String mark : List.of("", Character.toString(0xFEFF))) {
            Path edited = copy(folder, temp.resolve("edited"));
            for (String name : List.of("state.json", "journal.jsonl")) {
                String text = Files.readString(edited.resolve(name))
                        .replace("  ", "\t")
                        .replace("\n", "\r\n");
                Files.writeString(edited.resolve(name), mark + text, Charset.forName(encoding));
            }
            try (Notes notes = new Notes(edited)) {
                assertThat(notes.store.state()).isEqualTo(State.at(STEPS));
                notes.flushedSteps(1);
                assertThat(load(copy(edited, temp.resolve("again")))).isEqualTo(State.at(STEPS + 1));
            }
        }
    }

    @Test
    void anEditedSnapshotInAnotherFormIsRewrittenBeforeAnyPatch() throws IOException {
        load(folder);
        edit(
                snapshot,
                text -> text.replaceAll("(?s)\"notes\": \\[.*]", "\"notes\": {\"5\": {\"text\": \"typed in\"}}"));
        try (Notes notes = new Notes(folder)) {
            assertThat(notes.store.state().notes().get(5)).contains(new Note("typed in"));
            notes.flushedSteps(1);
            assertThat(load(copy(folder, temp.resolve("again")))).isEqualTo(notes.store.state());
        }
    }

    record Third(int count, Entities<Integer, Note> notes, boolean archived) {}

    private Persistence.Builder<Third> third() {
        return Persistence.builder(folder, Third.class)
                .version(3)
                .migration(1, tree -> ((ObjectNode) tree).set("count", ((ObjectNode) tree).remove("step")));
    }

    @Test
    void migrationsStepTheTreeOnceAndKeepWhatTheyReplaced() throws IOException {
        var before = contents(folder);
        AtomicInteger runs = new AtomicInteger();
        var builder = third().migration(2, tree -> ((ObjectNode) tree).put("archived", runs.incrementAndGet() > 0));
        for (int start = 0; start < 2; start++) {
            try (var store = Store.builder(new Third(0, Entities.empty(), false), (Third state, String action) -> state)
                    .plugin(builder.open())
                    .build()) {
                assertThat(store.state())
                        .isEqualTo(new Third(STEPS, State.at(STEPS).notes(), true));
            }
        }
        assertThat(runs).hasValue(1);
        assertThat(contents(folder.resolve("schema-1"))).isEqualTo(before);
        assertThat(load(folder.resolve("schema-1"))).isEqualTo(State.at(STEPS));
        assertRefused(folder, "schema version 3");
    }

    @Test
    void aMissingFailingOrIncompleteMigrationChangesNothing() throws IOException {
        assertRefused(folder, third()::open, "no migration from schema version 2");
        assertRefused(folder, third().migration(2, tree -> null)::open, "migration from schema version 2 failed");
        assertRefused(folder, third().migration(2, tree -> tree)::open, "after the migrations", "/archived");
        assertThatIllegalArgumentException().isThrownBy(() -> third().migration(1, tree -> tree));
        assertThatIllegalArgumentException()
                .isThrownBy(third().migration(3, tree -> tree)::open)
                .withMessageContaining("version that it starts from");
    }

    @Test
    void aFileInPlaceOfTheFolderIsRefused() {
        assertThatThrownBy(() -> load(snapshot))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining("Name a folder");
    }
}
