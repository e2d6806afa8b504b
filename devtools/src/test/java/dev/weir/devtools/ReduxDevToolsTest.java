package dev.weir.devtools;

import static dev.weir.devtools.Todos.export;
import static dev.weir.devtools.Todos.json;
import static dev.weir.devtools.Todos.keeping;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.devtools.Todos.Filter;
import dev.weir.devtools.Todos.Toggle;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class ReduxDevToolsTest {
    private final Todos app = keeping(100).add("a", "b", "c");
    private FakeServer server;
    private ReduxDevTools link;
    private FakeServer.Peer monitor;

    @BeforeEach
    void connect() throws IOException {
        server = new FakeServer();
        link = ReduxDevTools.connect(app.history, server.uri());
        monitor = server.accept();
    }

    @AfterEach
    void close() throws IOException {
        app.close();
        monitor.close();
        server.close();
    }

    private String after(String command) throws IOException {
        monitor.command(command);
        return monitor.expectState().get("stagedActionIds") + " " + app.shown();
    }

    @Test
    void sendsNothingUntilAMonitorOpensThenTheHistoryThenEachAction() throws IOException {
        app.add("d");
        monitor.expectSilence();
        assertThat(link.isConnected()).isTrue();

        assertThat(monitor.openMonitor().get("stagedActionIds")).hasToString("[0,1,2,3,4]");
        app.store.dispatch(new Filter("open"));

        JsonNode message = monitor.expect("ACTION");
        assertThat(json(message.get("action").asString()).get("action"))
                .hasToString("{\"type\":\"filter/set\",\"filter\":\"open\"}");
        assertThat(json(message.get("payload").asString()).get("filter").asString())
                .isEqualTo("open");
        assertThat(List.of(
                        message.get("nextActionId").asInt(),
                        message.get("maxAge").asInt()))
                .containsExactly(6, 101);
    }

    @Test
    void aFloodOfActionsGoesAsOneHistory() throws IOException {
        monitor.openMonitor();

        app.store.dispatchAll(Collections.nCopies(5000, new Toggle(1)));

        assertThat(monitor.expectState().get("nextActionId").asInt()).isEqualTo(5004);
        monitor.expectSilence();
    }

    @Test
    void obeysEveryCommand() throws IOException {
        monitor.openMonitor();

        assertThat(after("{'type': 'TOGGLE_ACTION', 'id': 2}")).isEqualTo("[0,1,2,3] [a, c]");
        assertThat(after("{'type': 'REORDER_ACTION', 'actionId': 3, 'beforeActionId': 0}"))
                .isEqualTo("[0,3,1,2] [c, a]");
        assertThat(after("{'type': 'REORDER_ACTION', 'actionId': 3, 'beforeActionId': 4}"))
                .isEqualTo("[0,1,2,3] [a, c]");
        assertThat(after("{'type': 'SWEEP'}")).isEqualTo("[0,1,3] [a, c]");
        assertThat(after("{'type': 'COMMIT'}")).isEqualTo("[0] [a, c]");
        app.add("d");
        monitor.expect("ACTION");
        assertThat(after("{'type': 'ROLLBACK'}")).isEqualTo("[0] [a, c]");
        assertThat(after("{'type': 'RESET'}")).isEqualTo("[0] []");
        after("{'type': 'PAUSE_RECORDING', 'status': true}");
        after("{'type': 'LOCK_CHANGES', 'status': true}");
        assertThat(app.history.snapshot()).matches(HistorySnapshot::isPaused).matches(HistorySnapshot::isLocked);
    }

    @Test
    void aJumpFromTheMonitorNeedsNoAnswerButOneFromJavaIsTold() throws IOException {
        monitor.openMonitor();

        monitor.command("{'type': 'JUMP_TO_ACTION', 'actionId': 2}");
        monitor.expectSilence();
        assertThat(app.shown()).containsExactly("a", "b");
        monitor.command("{'type': 'JUMP_TO_STATE', 'index': 1}");
        monitor.expectSilence();
        assertThat(app.shown()).containsExactly("a");

        app.history.jumpTo(0);
        assertThat(monitor.expectState().get("currentStateIndex").asInt()).isZero();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{ type: 'todos/add', text: 'it\\'s' }",
                "({\n  type: \"todos/add\", // a comment\n  'text': \"it's\",\n});\n",
                "{\"type\":\"todos/add\",\"text\":\"it's\"}"
            })
    void dispatchesALiteralAsPeopleTypeIt(String typed) throws IOException {
        monitor.send("ACTION", "action", typed);
        monitor.expectSilence();

        assertThat(app.shown()).endsWith("it's");
    }

    @Test
    void dispatchesAChoiceFromTheMenuThatItOffers() throws IOException {
        monitor.publish(json("{\"type\": \"START\"}"));
        assertThat(monitor.expect("STATE").at("/libConfig/actionCreators").asString())
                .contains("{\"name\":\"todos/add\",\"args\":[\"text\"]}");

        monitor.send("ACTION", "action", Map.of("name", "todos/add", "args", List.of("'twine'"), "rest", "[]"));

        monitor.expect("ACTION");
        assertThat(app.shown()).endsWith("twine");
    }

    @Test
    void whatItCannotDoIsAnErrorMessageAndTheLinkLivesOn() throws IOException {
        monitor.openMonitor();

        monitor.send("ACTION", "action", "{ type: 'todos/add', text: process.exit() }");
        assertThat(monitor.expect("ERROR").get("payload").asString()).contains("code is not run");
        monitor.send("IMPORT", "state", "[{\"type\": \"zap\"}]");
        assertThat(monitor.expect("ERROR").get("payload").asString()).contains("action 1 (zap)");
        monitor.command("{'type': 'JUMP_TO_ACTION', 'actionId': 9}");
        assertThat(monitor.expect("ERROR").get("payload").asString()).contains("no action 9");

        assertThat(monitor.expectState().get("currentStateIndex").asInt()).isEqualTo(3);
        assertThat(app.shown()).containsExactly("a", "b", "c");
    }

    @Test
    void ignoresACommandForAnotherStore() throws IOException {
        monitor.publish(json("{\"type\": \"DISPATCH\", \"instanceId\": \"other\", \"action\": {\"type\": \"RESET\"}}"));
        monitor.expectSilence();

        assertThat(app.shown()).hasSize(3);
    }

    @Test
    void importsAFileThatComesInPiecesAndExportsAnActionList() throws IOException {
        monitor.send("IMPORT", "state", " ".repeat(2_000_000) + Files.readString(export("lifted-skipped.json")));
        monitor.send("EXPORT", "toExport", true);

        JsonNode exported = monitor.expect("EXPORT");
        assertThat(app.shown()).containsExactly("Water the fern*", "Return the ladder");
        assertThat(json(exported.get("payload").asString())).hasSize(3);
        assertThat(json(exported.get("committedState").asString()).get("todos")).isEmpty();
    }

    @Test
    void fallsSilentWhenTheLastMonitorLeaves() throws IOException {
        monitor.openMonitor();

        monitor.publish(json("{\"type\": \"DISCONNECTED\", \"id\": \"monitor\"}"));
        monitor.expect("START");
        app.add("d");

        monitor.expectSilence();
        assertThat(monitor.openMonitor().get("stagedActionIds")).hasSize(5);
    }

    /** This is what an application finds after a breakpoint, too: the server has hung up for want of pongs. */
    @Test
    void comesBackWithTheWholeHistoryAfterTheServerRestarts() throws IOException {
        monitor.openMonitor();
        server.close();
        monitor.close();

        app.add("while it was away");
        server = new FakeServer(server.uri().getPort());
        monitor = server.accept();

        assertThat(monitor.openMonitor().get("stagedActionIds")).hasToString("[0,1,2,3,4]");
    }

    @Test
    void givesUpOnAServerThatHasGoneSilent() throws IOException {
        server.pingTimeout = 2000;
        monitor.close();

        try (FakeServer.Peer silent = server.accept()) {
            server.pingTimeout = 60_000;
            monitor = server.accept();
            assertThatThrownBy(silent::readText).isInstanceOf(IOException.class);
        }
        assertThat(monitor.openMonitor().get("stagedActionIds")).hasSize(4);
    }

    @Test
    void aServerThatDoesNotReadNeverBlocksTheStore() throws IOException {
        monitor.openMonitor();

        String large = "x".repeat(5_000_000);
        IntStream.range(0, 20).forEach(i -> app.store.dispatch(new Filter(large + i)));
        IntStream.range(0, 300_000).forEach(i -> app.store.dispatch(new Toggle(1)));

        assertThat(app.ids()).endsWith(300_023L);
    }

    @Test
    void endsWithTheStore() {
        app.close();

        assertThat(link.isConnected()).isFalse();
        assertThatThrownBy(monitor::readText)
                .isInstanceOfAny(java.io.EOFException.class, java.net.SocketException.class);
    }

    @Test
    void refusesAnAddressThatIsNoWebSocket() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ReduxDevTools.connect(app.history, URI.create("localhost:8000")))
                .withMessageContaining("like ws://");
    }

    @Test
    void anErrorInTheReducerDoesNotEndTheLink() throws IOException {
        app.store.replaceReducer((state, action) -> {
            throw new NoClassDefFoundError("Gone");
        });

        monitor.send("ACTION", "action", "{ type: 'todos/toggle', id: 1 }");

        assertThat(monitor.expect("ERROR").get("payload").asString()).contains("NoClassDefFoundError");
        monitor.expectSilence();
    }
}
