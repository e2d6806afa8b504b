package dev.weir.devtools;

import static dev.weir.devtools.Todos.json;
import static dev.weir.devtools.Todos.options;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.devtools.Todos.Action;
import dev.weir.devtools.Todos.Add;
import dev.weir.devtools.Todos.App;
import dev.weir.devtools.Todos.Filter;
import dev.weir.devtools.Todos.Remove;
import dev.weir.devtools.Todos.Toggle;
import dev.weir.store.Store;
import dev.weir.testing.ChildJvm;
import io.vavr.Tuple2;
import io.vavr.control.Option;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

class InspectorTest {
    private final Todos app = new Todos();
    private final Inspector inspector = Inspector.start(app.history);
    private final Tab tab = new Tab(inspector.uri());

    @AfterEach
    void close() {
        app.close();
    }

    @Test
    void servesItsPageOnLoopbackUnderARandomTokenAndAStrictPolicy() {
        HttpResponse<String> page = tab.send("", request -> request);

        assertThat(inspector.uri().toString()).matches("http://127\\.0\\.0\\.1:\\d+/[0-9a-f]{48}/");
        assertThat(Inspector.start(app.history).uri().getPath())
                .isNotEqualTo(inspector.uri().getPath());
        assertThat(page.body()).contains("<title>Weir inspector</title>").doesNotContain("http");
        assertThat(page.headers().firstValue("Content-Security-Policy").orElseThrow())
                .startsWith("default-src 'none'; script-src 'self';")
                .doesNotContain("unsafe", "*");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/", "/main.js", "/api/history?count=1", "/0123/api/history?count=1", "//api/reset"})
    void everyRequestNeedsTheToken(String path) {
        String address = "http://" + inspector.uri().getAuthority() + path;

        assertThat(tab.send(address, request -> request).statusCode()).isIn(403, 404);
        assertThat(tab.send(address, request -> request.POST(HttpRequest.BodyPublishers.noBody()))
                        .statusCode())
                .isIn(403, 404);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Routes.class", "%2e%2e/TimeTravel.class", "%2e%2e%2findex.html", "missing.js"})
    void servesNoOtherFile(String name) {
        assertThat(tab.send(name, request -> request).statusCode()).isEqualTo(404);
    }

    @ParameterizedTest
    @CsvSource({
        "localhost:9000, 200",
        "127.0.0.1, 200",
        "other.example, 403",
        "127.0.0.1.other.example:80, 403",
        "'', 403"
    })
    void answersOnlyToItsOwnHostNames(String host, int status) throws IOException {
        try (Socket socket =
                new Socket(InetAddress.getLoopbackAddress(), inspector.uri().getPort())) {
            String request = "GET %s HTTP/1.1\r\nHost: %s\r\nConnection: close\r\n\r\n"
                    .formatted(inspector.uri().getPath(), host);
            socket.getOutputStream().write(request.getBytes(StandardCharsets.UTF_8));

            assertThat(new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                    .startsWith("HTTP/1.1 " + status);
        }
    }

    @Test
    void obeysOnlyItsOwnOriginAndOnlyAPost() {
        app.add("a");
        Function<String, Integer> resetFrom = origin -> tab.send(
                        "api/reset",
                        request -> request.header("Origin", origin).POST(HttpRequest.BodyPublishers.noBody()))
                .statusCode();

        assertThat(Stream.of("http://other.example", "null", "http://127.0.0.1:1")
                        .map(resetFrom))
                .containsOnly(403);
        assertThat(tab.send("api/reset", request -> request).statusCode()).isEqualTo(404);
        assertThat(app.shown()).containsExactly("a");

        assertThat(resetFrom.apply("http://" + inspector.uri().getAuthority())).isEqualTo(200);
        assertThat(app.shown()).isEmpty();
    }

    @Test
    void anOversizedBodyIsRefused() {
        HttpResponse<String> answer = tab.post("dispatch", "{type: 'todos/add', text: '" + "x".repeat(1 << 20) + "'}");

        assertThat(answer.statusCode()).isEqualTo(413);
        assertThat(answer.body()).contains("limit of 1 MiB");
        assertThat(app.shown()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            jump?id=7        | ``                                    | there is no action 7
            jump?id=x        | ``                                    | no whole number in 'id'
            dispatch         | {type: 'todos/add', txet: 'a'}        | the field is missing
            dispatch         | {type: 'todos/add', text: 'a', b: 1}  | has no field 'b'
            dispatch         | {type: alert(1)}                      | no literal at line 1
            dispatch         | ``                                    | the text is empty
            dispatch         | {type: 'Remove', id: 3}               | NoSuchElementException
            import?name=f.js | {                                     | import f.js: reading JSON at line 1
            """)
    void badInputGetsItsCause(String route, String body, String cause) {
        HttpResponse<String> answer = tab.post(route, body);

        assertThat(answer.statusCode()).isEqualTo(400);
        assertThat(answer.body()).contains(cause);
        assertThat(app.ids()).containsExactly(0L);
    }

    @Test
    void listsAWindowOfTheActionsThatMatch() {
        IntStream.range(0, 300).forEach(i -> app.store.dispatch(i % 3 == 0 ? new Add("a") : new Filter("f")));

        assertThat(tab.get("history?count=2").get("rows").findValuesAsString("id"))
                .containsExactly("299", "300");
        JsonNode filtered = tab.get("history?count=3&offset=1&filter=ADD");
        assertThat(filtered.get("rows").findValuesAsString("id")).containsExactly("4", "7", "10");
        assertThat(filtered.get("matching").asInt()).isEqualTo(100);
    }

    @Test
    void aDiffHasBothSidesOfEachChange() {
        app.add("a").store.dispatchAll(List.of(new Toggle(1), new Remove(1), new Toggle(5)));

        assertThat(tab.diff(3)).containsExactly("todos/0: id: 1, text: \"a\", done: true > ");
        assertThat(tab.diff(1)).containsExactly("todos/0:  > id: 1, text: \"a\", done: false", "nextId: 1 > 2");
        assertThat(tab.diff(2)).containsExactly("todos/0/done: false > true");
        assertThat(tab.diff(4)).isEmpty();
    }

    @Test
    void offersTheSealedTypesActionsWithTheirFields() {
        assertThat(tab.get("actions").get(1)).isEqualTo(json("""
                        {"type": "todos/toggle", "fields": [{"name": "id", "javaType": "int", "isText": false, "sample": "0"}]}"""));
        assertThat(tab.get("actions").findValuesAsString("type"))
                .containsExactly("todos/add", "todos/toggle", "filter/set", "Remove");
    }

    @Test
    void mayStartBeforeTheStoreAndEndsWithIt() {
        TimeTravel<App, Action> early = options().named("Early").build();
        Tab waiting = new Tab(Inspector.start(early).uri());
        assertThat(waiting.text("history?count=1")).startsWith("{\"name\":\"Early\",\"ready\":false,");

        Todos late = new Todos(early, builder -> builder);
        late.store.select(App::nextId).subscribe();
        late.add("a");
        assertThat(waiting.get("entry").get("steps").findValuesAsString("label"))
                .containsExactly("state.nextId");

        late.close();
        assertThatThrownBy(() -> waiting.get("history?count=1")).hasCauseInstanceOf(IOException.class);
    }

    @Test
    void aPortThatIsTakenIsAClearError() {
        var taken = new InetSocketAddress(
                InetAddress.getLoopbackAddress(), inspector.uri().getPort());

        assertThatThrownBy(() -> Inspector.start(app.history, taken))
                .isInstanceOf(UncheckedIOException.class)
                .hasMessageContaining("Pass another address");
    }

    public static final class Forgetful {
        public static void main(String[] arguments) throws IOException {
            Todos app = new Todos();
            try (FakeServer server = new FakeServer()) {
                ReduxDevTools.connect(app.history, server.uri());
                server.accept();
                System.out.println(new Tab(Inspector.start(app.history).uri())
                        .get("history?count=1")
                        .get("name"));
            }
        }
    }

    @Test
    void neitherToolKeepsTheJvmAlive() {
        ChildJvm.Result result = ChildJvm.run(List.of(), Forgetful.class);

        assertThat(result.output()).contains("\"App\"");
        assertThat(result.exitCode()).isZero();
    }

    record Slot(int row) {}

    sealed interface Odd {}

    record Everything(
            io.vavr.collection.Map<Slot, String> byRecord,
            Map<String, Long> jdk,
            Tuple2<String, Slot> pair,
            UUID id,
            Instant at,
            LocalDate day,
            LocalDateTime local,
            ZonedDateTime zoned,
            Duration length,
            Action nested,
            Option<String> note,
            java.time.DayOfWeek weekday,
            URI address,
            char letter)
            implements Odd {}

    record Turn(int page) implements Odd {
        Turn {
            if (page < 0) {
                throw new IllegalArgumentException("no negative pages");
            }
        }
    }

    enum Edit implements Odd {
        UNDO
    }

    @Test
    void aFormTakesItsOwnSamplesAndExplainsWhatItCannotTake() {
        TimeTravel<Integer, Odd> history = TimeTravel.builder(Integer.class, Odd.class)
                .configure(mapper ->
                        mapper.propertyNamingStrategy(tools.jackson.databind.PropertyNamingStrategies.SNAKE_CASE))
                .build();
        try (Store<Integer, Odd> store = Store.builder(0, (Integer count, Odd any) -> count + 1)
                .plugin(history)
                .build()) {
            Tab odd = new Tab(Inspector.start(history).uri());
            for (JsonNode kind : odd.get("actions")) {
                ObjectNode choice = JsonNodeFactory.instance.objectNode().set("name", kind.get("type"));
                ArrayNode arguments = choice.putArray("args");
                kind.get("fields")
                        .forEach(field -> arguments.add(
                                field.get("isText").asBoolean()
                                        ? field.get("sample").toString()
                                        : field.get("sample").asString()));
                assertThat(odd.post("dispatch-choice", choice.toString()).body())
                        .isEqualTo("{\"live\":true}");
            }
            assertThat(store.state()).isEqualTo(3);

            assertThat(odd.post("dispatch-choice", "{\"name\": \"Turn\", \"args\": [\" \"]}")
                            .body())
                    .contains("the field 'page' is empty");
            assertThat(odd.post("dispatch", "{type: 'Turn', page: -1}").body()).contains("no negative pages");
            assertThat(odd.post("dispatch", "{type: 'UNDO'}").body()).contains("one of Everything, Turn, Edit.UNDO");
        }
    }
}
