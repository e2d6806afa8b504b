package dev.weir.persistence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.selectors.Entities;
import dev.weir.store.Store;
import io.vavr.collection.Vector;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** A store of notes on a folder, whose actions are edits. */
final class Notes implements AutoCloseable {
    record Note(String text) {}

    /** Step n always makes the same state, so a loaded state can be checked against its own step. */
    record State(int step, Entities<Integer, Note> notes) {
        static final State EMPTY = new State(0, Entities.empty());

        State next() {
            int id = step * 7 % 31;
            return new State(step + 1, step % 5 == 4 ? notes.remove(id) : notes.put(id, new Note("é🌱 " + step)));
        }

        State with(int id, String text) {
            return new State(step, notes.put(id, new Note(text)));
        }

        static State at(int step) {
            return Vector.range(0, step).foldLeft(EMPTY, (state, i) -> state.next());
        }
    }

    final BlockingQueue<Throwable> reported = new LinkedBlockingQueue<>();
    final Persistence<State> saved;
    final Store<State, UnaryOperator<State>> store;

    Notes(Path folder) {
        this(Persistence.open(folder, State.class));
    }

    Notes(Persistence<State> saved) {
        this.saved = saved;
        this.store = Store.builder(State.EMPTY, (State state, UnaryOperator<State> edit) -> edit.apply(state))
                .plugin(saved)
                .onError(reported::add)
                .build();
    }

    void flush() {
        saved.flush().block();
    }

    /** Flushes the state so far, and then each of these steps by itself. */
    void flushedSteps(int count) {
        flush();
        for (int i = 0; i < count; i++) {
            store.dispatch(State::next);
            flush();
        }
    }

    @Override
    public void close() {
        store.close();
    }

    static State load(Path folder) {
        try (Notes notes = new Notes(folder)) {
            return notes.store.state();
        }
    }

    /** Copies the saved files as a crash would leave them. */
    static Path copy(Path folder, Path target) throws IOException {
        Files.createDirectories(target);
        for (String name : List.of("state.json", "journal.jsonl")) {
            Files.write(target.resolve(name), Files.readAllBytes(folder.resolve(name)));
        }
        return target;
    }

    /** Everything but the lock, by name. */
    static Map<String, String> contents(Path folder) throws IOException {
        Map<String, String> contents = new TreeMap<>();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(Files::isRegularFile)
                    .filter(any -> !any.endsWith("lock"))
                    .toList()) {
                contents.put(folder.relativize(file).toString(), Files.readString(file, StandardCharsets.ISO_8859_1));
            }
        }
        return contents;
    }

    /** Asserts that opening fails with these words, changes nothing, and leaves the folder unlocked. */
    static void assertRefused(Path folder, Runnable opening, String... words) throws IOException {
        Map<String, String> before = contents(folder);
        for (int attempt = 0; attempt < 2; attempt++) {
            assertThatThrownBy(opening::run)
                    .isInstanceOf(PersistenceException.class)
                    .hasMessageContainingAll(words);
        }
        assertThat(contents(folder)).isEqualTo(before);
    }

    static void assertRefused(Path folder, String... words) throws IOException {
        assertRefused(folder, () -> load(folder), words);
    }
}
