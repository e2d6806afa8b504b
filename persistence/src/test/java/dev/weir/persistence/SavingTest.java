package dev.weir.persistence;

import static dev.weir.persistence.Notes.contents;
import static dev.weir.persistence.Notes.copy;
import static dev.weir.persistence.Notes.load;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import dev.weir.persistence.Notes.Note;
import dev.weir.persistence.Notes.State;
import dev.weir.selectors.Entities;
import dev.weir.store.Plugin;
import dev.weir.store.Store;
import dev.weir.testing.ChildJvm;
import dev.weir.testing.Threads;
import io.vavr.collection.Vector;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.test.StepVerifier;
import tools.jackson.core.type.TypeReference;

class SavingTest {
    @TempDir
    Path temp;

    private Path folder() {
        return temp.resolve("not/there/yet");
    }

    private State afterACrash() throws IOException {
        return load(copy(folder(), Files.createTempDirectory(temp, "crash")));
    }

    @Test
    void closingSavesAndLeavesEverythingInTheSnapshot() throws IOException {
        try (Notes notes = new Notes(folder())) {
            notes.flushedSteps(3);
            notes.store.dispatch(State::next);
        }
        assertThat(Files.readAllLines(folder().resolve("journal.jsonl"))).hasSize(1);
        assertThat(Files.readString(folder().resolve("state.json"))).contains("\n    \"step\": 4,\n", "é🌱");
        assertThat(load(folder())).isEqualTo(State.at(4));
    }

    @Test
    void openingAndClosingAnUntouchedFolderWritesNothing() throws IOException {
        try (Notes notes = new Notes(folder())) {
            notes.flushedSteps(3);
        }
        var before = contents(folder());
        load(folder());
        assertThat(contents(folder())).isEqualTo(before);
    }

    @Test
    void nothingIsWrittenBeforeAStoreHasStarted() throws IOException {
        try (var unused = Persistence.open(folder(), State.class)) {
            StepVerifier.create(unused.flush()).verifyError(IllegalStateException.class);
        }
        assertThat(contents(folder())).isEmpty();
    }

    @Test
    void aCommitReachesTheDiskWithoutAFlush() throws Exception {
        try (Notes notes = new Notes(folder());
                WatchService changes = temp.getFileSystem().newWatchService()) {
            notes.flush();
            folder().register(changes, java.nio.file.StandardWatchEventKinds.ENTRY_MODIFY);
            notes.store.dispatch(State::next);
            while (afterACrash().step() == 0) {
                WatchKey key = changes.take();
                key.pollEvents();
                key.reset();
            }
            assertThat(afterACrash()).isEqualTo(State.at(1));
        }
    }

    @Test
    void aBurstCoalescesWhileTheWriterIsBusyAndDispatchDoesNotWait() throws IOException {
        CountDownLatch release = new CountDownLatch(1);
        AtomicBoolean holding = new AtomicBoolean();
        var saved = Persistence.builder(folder(), State.class)
                .<State>openPart(
                        state -> {
                            if (holding.get()) {
                                Threads.await(release);
                            }
                            return state;
                        },
                        (initial, loaded) -> loaded);
        try (Notes notes = new Notes(saved)) {
            notes.flush();
            holding.set(true);
            IntStream.range(0, 10_000).forEach(i -> notes.store.dispatch(State::next));
            release.countDown();
            notes.flush();
            assertThat(Files.readAllLines(folder().resolve("journal.jsonl"))).hasSizeLessThanOrEqualTo(3);
            assertThat(afterACrash()).isEqualTo(State.at(10_000));
        }
    }

    @Test
    void everyThreadsFlushCoversItsOwnCommit() {
        try (Notes notes = new Notes(folder())) {
            notes.flush();
            Threads.race(
                    8,
                    thread -> IntStream.range(0, 10).forEach(i -> {
                        String text = "thread " + thread + " wrote " + i;
                        notes.store.dispatch(state -> state.with(thread, text));
                        notes.flush();
                        assertThatCode(() -> assertThat(Files.readString(
                                                folder().resolve("journal.jsonl"), StandardCharsets.ISO_8859_1))
                                        .contains(text))
                                .doesNotThrowAnyException();
                    }));
        }
    }

    @Test
    void oneEditToALargeTableWritesUnderAKilobyteEvenAfterARestart() throws IOException {
        try (Notes notes = new Notes(folder())) {
            notes.store.dispatch(state -> Vector.range(0, 100_000).foldLeft(state, (all, id) -> all.with(id, "note")));
        }
        var before = contents(folder());
        try (Notes notes = new Notes(folder())) {
            notes.store.dispatch(state -> state.with(54_321, "edited"));
            notes.flush();
            var after = contents(folder());
            assertThat(after.get("state.json").equals(before.get("state.json"))).isTrue();
            assertThat(after.get("journal.jsonl").length()
                            - before.get("journal.jsonl").length())
                    .isBetween(1, 1_024);
        }
    }

    @Test
    void theJournalIsFoldedAsItGrowsAndAShortStateReplacesALongOne() throws IOException {
        try (Notes notes = new Notes(folder())) {
            for (int i = 0; i < 30; i++) {
                String text = i + "x".repeat(50_000);
                notes.store.dispatch(state -> state.with(1, text));
                notes.flush();
                assertThat(Files.size(folder().resolve("journal.jsonl"))).isLessThan(400_000);
            }
            notes.store.dispatch(state -> State.at(1));
        }
        assertThat(load(folder())).isEqualTo(State.at(1));
    }

    @Test
    void aFullDiskIsReportedOnceFailsFlushAndIsRecoveredFromByItself() throws Exception {
        try (var disk = Jimfs.newFileSystem(Configuration.unix().toBuilder()
                .setBlockSize(1_024)
                .setMaxSize(64 * 1_024)
                .build())) {
            Path small = disk.getPath("/data");
            try (Notes notes = new Notes(small)) {
                notes.flushedSteps(2);
                Path filler = Files.write(disk.getPath("/filler"), new byte[55 * 1_024]);
                notes.store.dispatch(state -> state.with(99, "x".repeat(20_000)));
                for (int i = 0; i < 2; i++) {
                    StepVerifier.create(notes.saved.flush())
                            .verifyErrorSatisfies(
                                    error -> assertThat(error).hasMessageContainingAll("saving to /data", "space"));
                }
                assertThat(notes.reported).hasSize(1);
                assertThat(load(copy(small, temp.resolve("while full")))).isEqualTo(State.at(2));

                notes.store.dispatch(State::next);
                Files.delete(filler);
                while (!new String(Files.readAllBytes(small.resolve("journal.jsonl")), StandardCharsets.UTF_8)
                        .contains("\"value\":3}")) {
                    Thread.onSpinWait();
                }
                notes.flush();
                assertThat(load(copy(small, temp.resolve("resumed")))).isEqualTo(notes.store.state());
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"state.json.tmp", "journal.jsonl.tmp"})
    void aFoldThatFailsHalfwayLosesNothing(String blocked) throws IOException {
        try (Notes notes = new Notes(folder())) {
            notes.flushedSteps(2);
            Files.createDirectory(folder().resolve(blocked));
            notes.store.dispatch(state -> state.with(99, "x".repeat(300_000)));
            notes.flush();
            assertThat(Threads.unchecked(notes.reported::take)).hasMessageContaining(blocked);
            assertThat(afterACrash()).isEqualTo(notes.store.state());

            Files.delete(folder().resolve(blocked));
            notes.flushedSteps(2);
            assertThat(afterACrash()).isEqualTo(notes.store.state());
        }
    }

    @Test
    void theRestOfAFailedAppendAndDeletedFilesAreMadeGood() throws IOException {
        try (Notes notes = new Notes(folder())) {
            notes.flushedSteps(1);
            Files.writeString(
                    folder().resolve("journal.jsonl"), "{\"crc\":\"half".repeat(99), StandardOpenOption.APPEND);
            notes.flushedSteps(2);
            assertThat(afterACrash()).isEqualTo(State.at(3));
            Files.delete(folder().resolve("state.json"));
            notes.flushedSteps(1);
            assertThat(afterACrash()).isEqualTo(State.at(4));
        }
    }

    @Test
    void aStateThatCannotBeSavedFailsFlushAndCloseAndLeavesTheLastGoodOne() {
        Notes notes = new Notes(folder());
        notes.flushedSteps(1);
        notes.store.dispatch(state -> new State(2, null));
        StepVerifier.create(notes.saved.flush())
                .verifyErrorSatisfies(error -> assertThat(error).hasMessageContaining("at /notes"));
        notes.close();
        assertThat(notes.reported).hasSize(2);
        StepVerifier.create(notes.saved.flush()).verifyError(PersistenceException.class);
        assertThat(load(folder())).isEqualTo(State.at(1));
    }

    @Test
    void theErrorHandlerMayFlushAndCloseTheStore() {
        var saved = Persistence.open(folder(), State.class);
        AtomicReference<Store<State, State>> store = new AtomicReference<>();
        store.set(Store.builder(State.EMPTY, (State old, State next) -> next)
                .plugin(saved)
                .onError(failure -> {
                    saved.flush().onErrorComplete().block();
                    store.get().close();
                })
                .build());
        store.get().dispatch(new State(1, null));
        StepVerifier.create(saved.flush()).verifyError(PersistenceException.class);
        assertThat(load(folder())).isEqualTo(State.EMPTY);
    }

    @Test
    void aBatchIsSavedWholeAndShowingAnotherStateSavesNothing() throws IOException {
        AtomicReference<Plugin.Host<Integer, Integer>> host = new AtomicReference<>();
        var saved = Persistence.open(folder(), Integer.class);
        try (var store = Store.builder(0, (Integer a, Integer b) -> a + b)
                .plugin(saved)
                .plugin(new Plugin<Integer, Integer>() {
                    @Override
                    public void start(Host<Integer, Integer> given) {
                        host.set(given);
                    }
                })
                .build()) {
            saved.flush().block();
            store.dispatchAll(List.of(1, 2));
            host.get().atomically(control -> control.show(-1));
        }
        assertThat(Files.readString(folder().resolve("state.json"))).contains("\"state\": 3\n");
    }

    @Test
    void onlyAPartIsSavedAndMergedIntoTheInitialState() throws IOException {
        var part = Persistence.builder(folder(), new TypeReference<Entities<Integer, Note>>() {});
        BiFunction<State, Entities<Integer, Note>, State> merge =
                (initial, loaded) -> new State(initial.step(), loaded);
        try (Notes notes = new Notes(part.openPart(State::notes, merge))) {
            notes.flushedSteps(3);
        }
        try (Notes notes = new Notes(part.openPart(State::notes, merge))) {
            assertThat(notes.store.state()).isEqualTo(new State(0, State.at(3).notes()));
        }
        assertThat(Files.readString(folder().resolve("state.json"))).doesNotContain("step");
    }

    @Test
    void aSecondOpenerAndASecondStoreAreRefusedAndTheFirstGoesOn() {
        try (Notes notes = new Notes(folder())) {
            assertThatThrownBy(() -> load(folder().resolve("../yet"))).hasMessageContaining("in use by another store");
            assertThatIllegalStateException()
                    .isThrownBy(() -> new Notes(notes.saved))
                    .withMessageContaining("already serves");
            assertThat(ChildJvm.run(List.of(), CrashTest.Writing.class, folder().toString())
                            .output())
                    .contains("in use by another process");
            notes.flushedSteps(1);
        }
        assertThat(load(folder())).isEqualTo(State.at(1));
    }

    @Test
    @org.junit.jupiter.api.condition.DisabledOnOs(org.junit.jupiter.api.condition.OS.WINDOWS)
    void privateFilesStayPrivate() throws IOException {
        var owner = java.nio.file.attribute.PosixFilePermissions.fromString("rw-------");
        try (Notes notes = new Notes(folder())) {
            notes.flushedSteps(1);
            Files.setPosixFilePermissions(folder().resolve("state.json"), owner);
        }
        assertThat(Files.getPosixFilePermissions(folder().resolve("state.json")))
                .isEqualTo(owner);
    }

    @Test
    void goingBackToTheLastSavedStateAfterAFailedWriteIsSavedToo() throws IOException {
        try (Notes notes = new Notes(folder())) {
            notes.flushedSteps(1);
            State good = notes.store.state();
            // The next save is a snapshot, and fails once it has replaced the old one.
            Files.write(folder().resolve("journal.jsonl"), new byte[0]);
            Path obstacle = Files.createDirectory(folder().resolve("journal.jsonl.tmp"));
            notes.store.dispatch(State::next);
            StepVerifier.create(notes.saved.flush()).verifyError(PersistenceException.class);
            notes.store.dispatch(state -> good);
            Files.delete(obstacle);
            notes.flush();
            assertThat(afterACrash()).isEqualTo(good);
        }
    }

    record Vague(Object anything) {}

    @Test
    void anInitialStateThatCannotBeSavedFailsTheBuildAndUnlocksTheFolder() {
        var builder = Store.builder(new Vague(1), (Vague state, String action) -> state)
                .plugin(Persistence.open(folder(), Vague.class));
        assertThatThrownBy(builder::build)
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining("at /anything");
        assertThat(load(folder())).isEqualTo(State.EMPTY);
    }
}
