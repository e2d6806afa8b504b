package dev.weir.devtools;

import static dev.weir.devtools.Todos.export;
import static dev.weir.devtools.Todos.json;
import static dev.weir.devtools.Todos.keeping;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.weir.devtools.Todos.Action;
import dev.weir.devtools.Todos.App;
import dev.weir.json.StateJson;
import dev.weir.store.Store;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.JsonNode;

class FilesTest {
    private final Todos app = new Todos();

    @TempDir
    Path folder;

    static List<String> exports() throws IOException {
        return List.copyOf(json(Files.readString(export("expected.json"))).propertyNames());
    }

    private Path write(String content) throws IOException {
        return Files.writeString(folder.resolve("history.json"), content);
    }

    @ParameterizedTest
    @MethodSource("exports")
    void theMonitorsFilesOpenHoweverTheyWereSaved(String name) throws IOException {
        JsonNode expected = json(Files.readString(export("expected.json"))).get(name);
        StateJson<App> states = StateJson.of(App.class);
        String text = Files.readString(export(name));
        String windows = "\uFEFF" + json(text).toPrettyString().replace("\n", "\r\n") + "\r\n";

        for (byte[] content : List.of(
                Files.readAllBytes(export(name)),
                windows.getBytes(StandardCharsets.UTF_8),
                windows.getBytes(StandardCharsets.UTF_16LE),
                windows.getBytes(StandardCharsets.UTF_16BE))) {
            app.add("to be replaced").history.importFrom(Files.write(folder.resolve(name), content));

            assertThat(app.store.state()).isEqualTo(states.fromTree(expected.get("current")));
            app.history.showLive();
            assertThat(app.store.state()).isEqualTo(states.fromTree(expected.get("last")));
        }
    }

    @Test
    void anImportedHistoryGoesOnAndKeepsItsTimes() {
        app.history.importFrom(export("lifted-skipped.json"));

        app.add("more").history.unskip(2);

        assertThat(app.ids()).containsExactly(0L, 1L, 2L, 3L, 4L, 5L);
        assertThat(app.shown()).containsExactly("Water the fern*", "Oil the bike chain", "Return the ladder", "more");
        assertThat(app.history.snapshot().entries().get(1).time().toEpochMilli())
                .isEqualTo(1797725909208L);
    }

    @Test
    void anExportHasTheMonitorsOwnForm() throws IOException {
        app.history.importFrom(export("lifted-after-commit.json"));

        app.history.exportTo(folder.resolve("again.json"));

        assertThat(json(Files.readString(folder.resolve("again.json"))))
                .isEqualTo(json(Files.readString(export("lifted-after-commit.json"))));
    }

    @Test
    void anExportKeepsTheBaseTheOrderTheSkipsAndThePosition() {
        Todos source = keeping(4).add("a", "b", "c", "d", "e");
        source.history.skip(3);
        source.history.reorderAfter(5, 2);
        source.history.jumpTo(5);
        source.history.lock();
        source.history.exportTo(folder.resolve("h.json"));

        app.history.importFrom(folder.resolve("h.json"));

        assertThat(app.shown()).containsExactly("a", "b", "e");
        assertThat(app.add("f").ids()).containsExactly(0L, 2L, 5L, 3L, 4L, 6L);
        app.history.showLive();
        assertThat(app.shown()).containsExactly("a", "b", "e", "d", "f");
    }

    @Test
    void anActionListLeavesSkippedActionsOutAndSoReplaysTheSame() throws IOException {
        Todos source = keeping(2).add("a", "b", "c");
        source.history.skip(2);
        source.history.exportActionsTo(folder.resolve("h.json"));

        app.history.importFrom(folder.resolve("h.json"));

        assertThat(json(Files.readString(folder.resolve("h.json")))
                        .get("payload")
                        .asString())
                .isEqualTo("[{\"type\":\"todos/add\",\"text\":\"c\"}]");
        assertThat(app.shown()).containsExactly("a", "c");
    }

    @Test
    void whatHappenedDuringAPauseIsInBothForms() {
        Todos source = new Todos().add("a");
        source.history.pause();
        source.add("b", "c").history.exportTo(folder.resolve("lifted.json"));
        source.history.exportActionsTo(folder.resolve("list.json"));

        for (String name : List.of("lifted.json", "list.json")) {
            app.history.reset();
            app.history.importFrom(folder.resolve(name));
            assertThat(app.shown()).containsExactly("a", "b", "c");
        }
        app.history.importFrom(folder.resolve("lifted.json"));
        app.history.pause();
        app.history.unpause();
        assertThat(app.ids()).containsExactly(0L, 1L, 2L);
    }

    @Test
    void aLongerFileThanTheLimitIsFolded() {
        Todos bounded = keeping(1);

        bounded.history.importFrom(export("lifted-jumped.json"));

        assertThat(bounded.ids()).containsExactly(0L, 4L);
        assertThat(bounded.shown()).containsExactly("Water the fern", "Oil the bike chain");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ``                                                                   | there is no JSON
            {"payload": "[{\\"type\\"                                            | line 1, column 24: the JSON is cut short
            {"todos": []}                                                        | so it is no history
            {"payload": "[{]"}                                                   | in "payload": reading JSON at line 1
            [{"type": "todos/add", "text": "a"}, {"type": "todos/zap"}]          | in action 2 (todos/zap): reading JSON at the root: 'todos/zap' is no class that Action permits
            [{"type": "todos/toggle", "id": "x"}]                                | in action 1 (todos/toggle): reading JSON at /id
            [{"type": "todos/add"}]                                              | /text: the field is missing
            [7]                                                                  | in action 1 (no type)
            [{"type": "\\u001b[2J"}]                                             | (?[2J)
            {"payload": "[]", "preloadedState": "{}"}                            | in the first state
            {"stagedActionIds": [0, 1]}                                          | action 1 is staged, but is not in "actionsById"
            {"stagedActionIds": [1]}                                             | must start with 0
            {"stagedActionIds": [0, 0]}                                          | no action twice
            {"stagedActionIds": [0, -1]}                                         | is no list of ids
            {"stagedActionIds": [0, 1.5]}                                        | is no list of ids
            {"stagedActionIds": [0], "currentStateIndex": 1}                     | "currentStateIndex" is not the index
            {"stagedActionIds": [0], "committedState": {"$jsan": "$.nowhere"}}   | leads nowhere
            {"stagedActionIds": [0], "committedState": {"a": {"$jsan": "$"}}}    | form a cycle
            {"stagedActionIds": {"$jsan": "$.stagedActionIds"}}                  | form a cycle
            {"stagedActionIds": [0], "committedState": {"$jsan": "?"}}           | of an unknown kind
            {"stagedActionIds": [0], "committedState": {"$leftOut": ""}}         | too large to send to the monitor
            """)
    void aBadFileIsNamedAndTheHistoryStays(String content, String cause) throws IOException {
        Path file = write(content);
        HistorySnapshot<App, Action> before = app.add("a").history.snapshot();

        assertThatThrownBy(() -> app.history.importFrom(file))
                .isInstanceOf(HistoryFileException.class)
                .hasMessageStartingWith("importFrom " + file + ": ")
                .hasMessageContaining(cause);

        assertThat(app.history.snapshot()).isEqualTo(before);
        assertThat(app.shown()).containsExactly("a");
    }

    @Test
    void referencesThatMultiplyAreRefused() throws IOException {
        String levels = IntStream.range(0, 22)
                .mapToObj(i -> ",[{\"$jsan\":\"$.l[%d]\"},{\"$jsan\":\"$.l[%d]\"}]".formatted(i, i))
                .collect(Collectors.joining());
        Path file =
                write("{\"stagedActionIds\":[0],\"l\":[[1]" + levels + "],\"committedState\":{\"$jsan\":\"$.l[22]\"}}");

        assertThatThrownBy(() -> app.history.importFrom(file)).hasMessageContaining("stand for more than");
    }

    @Test
    void aPathThatCannotBeUsedIsNamed() {
        Path missing = folder.resolve("no/such.json");

        assertThatThrownBy(() -> app.history.importFrom(missing))
                .hasMessageContainingAll(missing.toString(), "does not exist");
        assertThatThrownBy(() -> app.history.exportTo(missing))
                .hasMessageContainingAll(missing.toString(), "does not exist");
        assertThatThrownBy(() -> app.history.exportTo(folder)).hasMessageContaining("it is a folder");
    }

    record Loose(Object anything) {}

    @Test
    void aStateWithNoJsonStillTravelsAndAFailedExportKeepsTheOldFile() throws IOException {
        TimeTravel<Loose, Integer> history = TimeTravel.of(Loose.class, Integer.class);
        Store<Loose, Integer> store = Store.builder(new Loose("a"), (Loose old, Integer n) -> new Loose(n))
                .plugin(history)
                .build();
        store.dispatch(1);
        history.jumpTo(0);
        Path file = write("old");

        assertThatThrownBy(() -> history.exportTo(file))
                .isInstanceOf(HistoryFileException.class)
                .hasMessageContaining("/anything");

        assertThat(store.state()).isEqualTo(new Loose("a"));
        assertThat(folder.toFile().list()).containsExactly("history.json");
        assertThat(file).hasContent("old");
    }

    record Exotic(
            Instant at,
            Option<String> note,
            double ratio,
            io.vavr.collection.Map<String, Integer> map,
            Vector<Integer> set) {}

    @Test
    void jsansOwnValuesBecomeTheirJavaCounterparts() throws IOException {
        TimeTravel<Exotic, Exotic> history = TimeTravel.of(Exotic.class, Exotic.class);
        Exotic blank =
                new Exotic(Instant.EPOCH, Option.some(""), 0, io.vavr.collection.HashMap.empty(), Vector.empty());
        Store<Exotic, Exotic> store = Store.builder(blank, (Exotic old, Exotic next) -> next)
                .plugin(history)
                .build();

        history.importFrom(write("""
                {"stagedActionIds": [0], "odd key": {"x": {"$jsan": "y"}}, "committedState": {
                  "at": {"$jsan": "d1700000000000"}, "note": {"$jsan": "u"}, "ratio": {"$jsan": "$[\\"odd key\\"].x"},
                  "map": {"$jsan": "m[[\\"a\\",1]]"}, "set": {"$jsan": "l[1,2]"}}}"""));

        assertThat(store.state())
                .isEqualTo(new Exotic(
                        Instant.ofEpochSecond(1_700_000_000),
                        Option.none(),
                        Double.NEGATIVE_INFINITY,
                        io.vavr.collection.HashMap.of("a", 1),
                        Vector.of(1, 2)));
    }

    @Test
    void aRealKeyNamedLikeJsansMarkerComesBack() {
        TimeTravel<io.vavr.collection.Map<String, String>, String> history =
                TimeTravel.of(new TypeReference<io.vavr.collection.Map<String, String>>() {}, String.class);
        io.vavr.collection.Map<String, String> first = io.vavr.collection.HashMap.of("$jsan", "u");
        Store<io.vavr.collection.Map<String, String>, String> store = Store.builder(
                        first, (io.vavr.collection.Map<String, String> map, String key) -> map.put(key, "$.x"))
                .plugin(history)
                .build();
        store.dispatch("k");

        history.exportTo(folder.resolve("h.json"));
        history.importFrom(folder.resolve("h.json"));

        assertThat(store.state()).isEqualTo(first.put("k", "$.x"));
    }

    sealed interface Mixed {}

    enum Tick implements Mixed {
        UP,
        DOWN
    }

    record Times(@JsonProperty("by") int factor) implements Mixed {}

    @Test
    void actionsThatAreNoRecordsHaveATypeToo() throws IOException {
        TimeTravel<Integer, Mixed> history = TimeTravel.of(Integer.class, Mixed.class);
        Store<Integer, Mixed> store = Store.builder(
                        0,
                        (Integer n, Mixed action) ->
                                action instanceof Times times ? n * times.factor() : action == Tick.UP ? n + 1 : n - 1)
                .plugin(history)
                .build();
        store.dispatchAll(List.of(Tick.UP, new Times(5), Tick.DOWN));

        history.exportActionsTo(folder.resolve("h.json"));
        history.reset();
        history.importFrom(folder.resolve("h.json"));

        assertThat(json(Files.readString(folder.resolve("h.json")))
                        .get("payload")
                        .asString())
                .isEqualTo("[{\"type\":\"Tick.UP\"},{\"type\":\"Times\",\"by\":5},{\"type\":\"Tick.DOWN\"}]");
        assertThat(store.state()).isEqualTo(4);
    }

    @Test
    void aWrappedActionsTypeIsCheckedToo() throws IOException {
        TimeTravel<Integer, Integer> history = TimeTravel.of(Integer.class, Integer.class);
        Store.<Integer, Integer>builder(0, Integer::sum).plugin(history).build();
        Path file = write("[{\"type\": \"Bogus\", \"$value\": 1}]");

        assertThatThrownBy(() -> history.importFrom(file)).hasMessageContaining("the type 'Bogus' is unknown");
    }

    /** These files were saved by the first release, and never change. */
    @Test
    void whatTheFirstReleaseSavedStillOpens() {
        Path saved = Path.of("src/test/resources/format-1");
        String large = "x".repeat(4100);

        app.history.importFrom(saved.resolve("actions.json"));
        assertThat(app.shown()).containsExactly(large, "café");

        app.history.assertReplays(saved.resolve("lifted.json"), Todos::reduce);
        app.history.importFrom(saved.resolve("lifted.json"));
        assertThat(app.history.snapshot().entries().stream().map(HistorySnapshot.Entry::isSkipped))
                .containsExactly(false, false, true, false, false);
        assertThat(app.shown()).containsExactly(large, "café");
        app.history.showLive();
        assertThat(app.shown()).containsExactly(large, "café", "unrecorded");
        assertThat(app.store.state().filter()).isEqualTo("open");
    }
}
