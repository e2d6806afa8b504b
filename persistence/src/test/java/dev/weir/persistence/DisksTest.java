package dev.weir.persistence;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.testing.ChildJvm;
import dev.weir.testing.Threads;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.test.StepVerifier;

class DisksTest {
    @TempDir
    Path temp;

    private Path folder() {
        return temp.resolve("live");
    }

    private Notes.State afterACrash() throws IOException {
        return Notes.load(Notes.copy(folder(), Files.createTempDirectory(temp, "crash")));
    }

    @Test
    void aRestoreUnderARunningStoreIsSetAsideEvenIfNothingHasChangedSince() throws IOException {
        try (Notes notes = new Notes(folder())) {
            notes.flushedSteps(1);
            notes.saved.backupTo(temp.resolve("backup")).block();
            notes.flushedSteps(2);
            Notes.copy(temp.resolve("backup"), folder());
            notes.flush();

            assertThat(afterACrash()).isEqualTo(Notes.State.at(3));
            assertThat(notes.reported).singleElement().asString().contains("changed from outside", "replaced");
            assertThat(Notes.load(folder().resolve("replaced"))).isEqualTo(Notes.State.at(1));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"state.json", "journal.jsonl"})
    void aConvertedFileAndAnEditOfTheSameSizeAndTimeAreNoticed(String name) throws IOException {
        Path file = folder().resolve(name);
        try (Notes notes = new Notes(folder())) {
            notes.flushedSteps(1);
            Files.writeString(file, Files.readString(file).replace("\n", "\r\n"));
            notes.flushedSteps(1);
            assertThat(afterACrash()).isEqualTo(Notes.State.at(2));

            FileTime time = Files.getLastModifiedTime(file);
            Files.writeString(file, Files.readString(file).replace("step", "stop"));
            Files.setLastModifiedTime(file, time);
            notes.flushedSteps(1);
            assertThat(afterACrash()).isEqualTo(Notes.State.at(3));
            assertThat(notes.reported).hasSize(2);
        }
    }

    @Test
    void whileTheSnapshotCannotBeReplacedTheJournalGoesOn() throws IOException {
        StubbornDisk disk = new StubbornDisk();
        Notes.State last;
        try (Notes notes = new Notes(disk.view(folder()))) {
            notes.flushedSteps(1);
            disk.held.add("state.json");
            // The first is due to be folded, and the second is too large for a patch.
            for (int length : List.of(300_000, 1_200_000)) {
                notes.store.dispatch(state -> state.with(99, "x".repeat(length)));
                notes.flushedSteps(1);
                assertThat(afterACrash().equals(notes.store.state())).isTrue();
            }
            StepVerifier.create(notes.saved.purge())
                    .verifyErrorMatches(error -> error.getMessage().contains("has the file open"));
            last = notes.store.state();
            notes.store.close();
            assertThat(notes.reported).isEmpty();
        }
        try (Notes notes = new Notes(disk.view(folder()))) {
            notes.flushedSteps(2);
            assertThat(afterACrash().equals(last.next().next())).isTrue();
            disk.held.clear();
        }
        assertThat(Files.readAllLines(folder().resolve("journal.jsonl"))).hasSize(1);
    }

    @Test
    void aJournalThatCannotBeReplacedIsRewrittenWhereItIs() throws IOException {
        StubbornDisk disk = new StubbornDisk();
        try (Notes notes = new Notes(disk.view(folder()))) {
            notes.flushedSteps(2);
            disk.held.add("journal.jsonl");
            notes.saved.purge().block();
            notes.flushedSteps(1);

            assertThat(afterACrash()).isEqualTo(Notes.State.at(3));
            assertThat(notes.reported).isEmpty();
            assertThat(disk.refusedSyncs).hasPositiveValue();
        }
    }

    @Test
    void eachBackupOfABusyStoreIsAStateThatItHad() {
        try (Notes notes = new Notes(folder())) {
            Threads.race(
                    3,
                    thread -> IntStream.range(0, 5).forEach(round -> {
                        notes.store.dispatch(Notes.State::next);
                        int step = notes.store.state().step();
                        Path backup = temp.resolve("backups/" + thread + "/" + round);
                        notes.saved.backupTo(backup).block();

                        Notes.State kept = Notes.load(backup);
                        assertThat(kept).isEqualTo(Notes.State.at(kept.step()));
                        assertThat(kept.step()).isGreaterThanOrEqualTo(step);
                    }));
            StepVerifier.create(notes.saved.backupTo(folder()))
                    .verifyErrorMatches(error -> error.getMessage().contains("already"));
            notes.store.close();
            StepVerifier.create(notes.saved.backupTo(temp.resolve("late"))).verifyError(PersistenceException.class);
            StepVerifier.create(notes.saved.purge()).verifyError(PersistenceException.class);
        }
    }

    @Test
    void afterAPurgeADeletedSecretIsInNoFile() throws IOException {
        try (Notes notes = new Notes(temp.resolve("first"))) {
            notes.flush();
            notes.store.dispatch(state -> state.with(1, "hunter2"));
            notes.flush();
            Notes.copy(temp.resolve("first"), folder());
        }
        Files.writeString(folder().resolve("journal.jsonl"), "{\"crc\":\"torn", StandardOpenOption.APPEND);
        Files.writeString(folder().resolve("mine.txt"), "kept");

        var upgrade =
                Persistence.builder(folder(), Notes.State.class).version(2).migration(1, tree -> tree);
        try (Notes notes = new Notes(upgrade.open())) {
            notes.flush();
            Files.writeString(folder().resolve("state.json"), " ", StandardOpenOption.APPEND);
            notes.store.dispatch(state -> state.with(1, "logged out"));
            notes.flush();
            assertThat(Notes.contents(folder()))
                    .containsKeys("journal.torn.jsonl", "schema-1/journal.jsonl", "replaced/state.json");

            notes.saved.purge().block();

            assertThat(Notes.contents(folder())).containsOnlyKeys("state.json", "journal.jsonl", "mine.txt");
            assertThat(Notes.contents(folder()).toString())
                    .contains("logged out")
                    .doesNotContain("hunter2");
        }
    }

    @Test
    void aFolderThatIsSwappedWholeIsLockedAgain() throws IOException {
        try (Notes notes = new Notes(folder())) {
            notes.flushedSteps(1);
            notes.saved.backupTo(temp.resolve("backup")).block();
            Files.move(folder(), temp.resolve("away"));
            StepVerifier.create(notes.saved.flush())
                    .verifyErrorMatches(error -> error.getMessage().contains("the folder is gone"));
            Files.move(temp.resolve("backup"), folder());
            notes.flushedSteps(1);

            assertThat(afterACrash()).isEqualTo(Notes.State.at(2));
            assertThat(ChildJvm.run(List.of(), Opener.class, folder().toString())
                            .output())
                    .contains("in use by another process");
        }
    }

    static final class Opener {
        private Opener() {}

        public static void main(String[] arguments) {
            Persistence.open(Path.of(arguments[0]), Notes.State.class).close();
        }
    }

    @Test
    void noBackupGoesIntoAFolderThatIsOpen() {
        Path other = temp.resolve("other");
        Persistence<Notes.State> opener = Persistence.open(other, Notes.State.class);
        try (Notes notes = new Notes(folder())) {
            notes.flushedSteps(1);
            StepVerifier.create(notes.saved.backupTo(other))
                    .verifyErrorMatches(error -> error.getMessage().contains("a store has it open"));
            opener.close();
            notes.saved.backupTo(other).block();
        }
        assertThat(Notes.load(other)).isEqualTo(Notes.State.at(1));
    }
}
