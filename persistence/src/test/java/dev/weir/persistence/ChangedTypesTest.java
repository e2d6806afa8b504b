package dev.weir.persistence;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.selectors.Entities;
import dev.weir.store.Undoable;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.core.type.TypeReference;

class ChangedTypesTest {
    @TempDir
    Path temp;

    record Old(Vector<String> names, long at) {}

    private static final Old FIRST = new Old(Vector.of(" b", "a"), 5);

    /** Leaves a snapshot of the first value and a journal of the others. */
    private Path crashedWith(Old... later) throws IOException {
        try (var saved = new Saved<>(Persistence.builder(temp.resolve("live"), Old.class), FIRST)) {
            Arrays.stream(later).forEach(saved::set);
            return Notes.copy(temp.resolve("live"), temp.resolve("crashed"));
        }
    }

    record Timed(Vector<String> names, Instant at) {}

    @Test
    void aForgottenMigrationIsRefusedAndChangesNothing() throws IOException {
        Path folder = crashedWith(new Old(Vector.empty(), 6));

        Notes.assertRefused(
                folder, Persistence.builder(folder, Timed.class)::open, "at /at", "no Instant", "add a migration");
    }

    record Grown(Vector<String> names, long at, Option<String> theme) {}

    @Test
    void aNewOptionalFieldNeedsNoMigrationAndNoCopy() throws IOException {
        Path folder = crashedWith();
        Grown themed = new Grown(FIRST.names(), 5, Option.of("dark"));

        try (var saved = new Saved<>(Persistence.builder(folder, Grown.class), themed)) {
            assertThat(saved.store.state().theme()).isEmpty();
            saved.set(themed);
            Path again = Notes.copy(folder, temp.resolve("again"));
            assertThat(Saved.load(
                            Persistence.builder(again, Grown.class).version(2).migration(1, tree -> tree)))
                    .isEqualTo(themed);
        }
        assertThat(Notes.contents(folder)).containsOnlyKeys("state.json", "journal.jsonl");
    }

    record Tidy(Vector<String> names, long at) {
        Tidy {
            names = names.map(String::strip).sorted();
        }
    }

    @Test
    void filesThatSaidMoreThanTheValueAreCopiedBeforeTheyAreReplaced() throws IOException {
        Path folder = crashedWith();
        var before = Notes.contents(folder);

        try (var saved = new Saved<>(Persistence.builder(folder, Tidy.class), new Tidy(Vector.empty(), 0))) {
            assertThat(Notes.contents(folder)).isEqualTo(before);
            saved.set(new Tidy(Vector.of("c"), 1));
        }
        assertThat(Notes.contents(folder.resolve("schema-1"))).isEqualTo(before);
    }

    @Test
    void theJournalIsAppliedToWhatWasSavedAndNotToWhatAConstructorMakesOfIt() throws IOException {
        Path folder = crashedWith(new Old(Vector.of("a"), 5));

        assertThat(Saved.load(Persistence.builder(folder, Tidy.class)).names()).containsExactly("a");
    }

    @Test
    void aLargeChangeBecomesASnapshotAndNoPatch() throws IOException {
        Old large = new Old(Vector.fill(3_000, "x".repeat(500)), 1);
        Path folder = crashedWith(large);

        assertThat(Files.readAllLines(folder.resolve("journal.jsonl"))).hasSize(1);
        assertThat(Saved.load(Persistence.builder(folder, Old.class)).equals(large))
                .isTrue();
    }

    record Row(int id, String title) {}

    record Sheet(Entities<Integer, Row> rows, Undoable<Vector<Row>> drafts) {}

    @Test
    void anImportOfManyRecordsAndOneHugeRecordAreSaved() throws IOException {
        Vector<Row> many = Vector.range(0, 3_000).map(id -> new Row(id, "x".repeat(500)));
        Sheet empty = new Sheet(Entities.empty(), Undoable.of(Vector.empty()));
        List<Sheet> large = List.of(
                new Sheet(Entities.of(many, Row::id), empty.drafts()),
                new Sheet(empty.rows().put(1, new Row(1, "x".repeat(2_000_000))), empty.drafts()),
                new Sheet(
                        empty.rows(), new Undoable<>(Vector.of(many), Vector.empty(), Vector.empty(), Option.none())));
        try (var saved = new Saved<>(Persistence.builder(temp.resolve("live"), Sheet.class), empty)) {
            for (Sheet sheet : large) {
                saved.set(sheet);
                Path copy = Files.createTempDirectory(temp, "backup");
                saved.plugin.backupTo(copy).block();
                assertThat(Saved.load(Persistence.builder(copy, Sheet.class)).equals(sheet))
                        .isTrue();
                saved.set(empty);
            }
        }
    }

    @Test
    void aKeyWithHalfAnEmojiSurvivesTheSnapshotAndTheJournal() throws IOException {
        TypeReference<io.vavr.collection.Map<String, Integer>> type = new TypeReference<>() {};
        var first = io.vavr.collection.HashMap.of("🌱".substring(1), 1);
        var second = first.put("🌱".substring(0, 1), 2);
        try (var saved = new Saved<>(Persistence.builder(temp, type), first)) {
            saved.set(second);
            assertThat(Saved.load(Persistence.builder(Notes.copy(temp, temp.resolve("crashed")), type)))
                    .isEqualTo(second);
        }
        assertThat(Saved.load(Persistence.builder(temp, type))).isEqualTo(second);
    }

    @Test
    void whatOnlyAnEarlierVersionSaidIsCopiedToo() {
        var history = new Undoable<>(Vector.of(FIRST), new Old(Vector.of("c"), 5), Vector.empty(), Option.none());
        new Saved<>(Persistence.builder(temp, new TypeReference<Undoable<Old>>() {}), history).close();

        Undoable<Tidy> other = Undoable.of(new Tidy(Vector.empty(), 0));
        try (var saved = new Saved<>(Persistence.builder(temp, new TypeReference<Undoable<Tidy>>() {}), other)) {
            saved.set(other);
        }
        assertThat(temp.resolve("schema-1/state.json")).content().contains("\" b\"");
    }
}
