package dev.weir.examples.board;

import static dev.weir.examples.board.Column.TODO;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.examples.board.Action.Add;
import dev.weir.examples.board.Action.AddPerson;
import dev.weir.examples.board.Action.SetLabels;
import dev.weir.examples.board.Client.Answer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Mono;
import reactor.test.StepVerifier;

@ExtendWith(NoBlocking.class)
class BadInputTest {
    @AutoClose
    private static BoardServer server;

    private static Client client;
    private static Board before;

    @BeforeAll
    static void start(@TempDir Path folder) {
        server = BoardServer.start(folder, 0);
        client = new Client(server.uri());
        client.save(new Add("1", "milk", TODO));
        client.save(new AddPerson("ada", "Ada"));
        before = server.store().state();
    }

    @AfterEach
    void theBoardIsAsItWas() {
        assertThat(server.store().state()).isSameAs(before);
    }

    private static void expect(Mono<Answer> request, int status, String cause) {
        StepVerifier.create(request)
                .assertNext(answer -> {
                    assertThat(answer.body()).contains(cause);
                    assertThat(answer.status()).isEqualTo(status);
                })
                .verifyComplete();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"type":"Remove","id":"1"                              | 400 | cut short
            {"type":"Remove","id":"1"} {}                          | 400 | more after the end
            {"type":"Remove","id":"1","id":"2"}                    | 400 | twice
            null                                                   | 400 | not null
            {"id":"1"}                                             | 400 | "type" is missing
            {"type":"Archive","id":"1"}                            | 400 | 'Archive' is no class
            {"type":"Remove","id":"1","force":true}                | 400 | no field 'force'
            {"type":"Remove","id":1}                               | 400 | /id
            {"type":"Move","id":"1"}                               | 400 | /column: the field is missing
            {"type":"Move","id":"1","column":"LATER"}              | 400 | /column
            {"type":"Move","id":"1","column":null}                 | 400 | /column
            {"type":"Rename","id":"1","text":null}                 | 400 | /text
            {"type":"Rename","id":"1","text":" "}                  | 400 | Rename: the text is blank
            {"type":"Add","id":"a b","text":"tea","column":"TODO"} | 400 | Add: the id is not valid
            {"type":"Add","id":"1","text":"tea","column":"TODO"}   | 409 | Add: another task has this id
            {"type":"Move","id":"2","column":"DONE"}               | 409 | Move: no task has this id
            {"type":"Rename","id":"2","text":"tea"}                | 409 | Rename: no task has this id
            {"type":"AddPerson","id":"a b","name":"Bo"}            | 400 | AddPerson: the id is not valid
            {"type":"AddPerson","id":"bo","name":" "}              | 400 | AddPerson: the name is blank
            {"type":"AddPerson","id":"ada","name":"Bo"}            | 409 | AddPerson: another person has this id
            {"type":"RenamePerson","id":"ada","name":""}           | 400 | RenamePerson: the name is blank
            {"type":"RenamePerson","id":"bo","name":"Bo"}          | 409 | RenamePerson: no person has this id
            {"type":"Assign","id":"1","person":null}               | 400 | /person
            {"type":"Assign","id":"1","person":"bo"}               | 409 | Assign: no person has this id
            {"type":"Assign","id":"2","person":"ada"}              | 409 | Assign: no task has this id
            {"type":"Unassign","id":"2"}                           | 409 | Unassign: no task has this id
            {"type":"SetLabels","id":"1","labels":null}            | 400 | /labels
            {"type":"SetLabels","id":"1","labels":[null]}          | 400 | /labels
            {"type":"SetLabels","id":"1","labels":"bug"}           | 400 | /labels
            {"type":"SetLabels","id":"1","labels":[" "]}           | 400 | SetLabels: a label is blank
            {"type":"SetLabels","id":"1","labels":["a,b"]}         | 400 | SetLabels: a label has a comma
            {"type":"SetLabels","id":"2","labels":["bug"]}         | 409 | SetLabels: no task has this id
            """)
    void aBadActionIsRefusedWithItsCause(String body, int status, String cause) {
        expect(client.post(body), status, cause);
    }

    @Test
    void aTextOverTheLimitIsRefused() {
        String text = "x".repeat(Fields.MAX_TEXT + 1);

        expect(client.post(new Add("2", text, TODO)), 400, "1001 characters. Shorten it to 1000");
        expect(client.get("/api/search?text={text}", text), 400, "too long");
    }

    @Test
    void aNameOrLabelsOverTheLimitAreRefused() {
        expect(client.post(new AddPerson("bo", "x".repeat(61))), 400, "61 characters. Shorten it to 60");
        expect(client.post(new SetLabels("1", List.of("x".repeat(31)))), 400, "31 characters. Shorten it to 30");
        expect(client.post(new SetLabels("1", List.of("abcdefghi".split("")))), 400, "9 labels. Keep at most 8");
    }

    @Test
    void aControlCharacterInANameOrALabelIsRefused() {
        expect(client.post(new AddPerson("bo", "Bo\nLind")), 400, "the name has a line break");
        expect(client.post(new SetLabels("1", List.of("bug\0"))), 400, "another control character");
    }

    @Test
    void aBodyMayReachTheLimitButNotPassIt() {
        String harmless = "{\"type\":\"Remove\",\"id\":\"absent\"}";
        String largest = harmless + " ".repeat(ActionReader.MAX_BODY - harmless.length());

        assertThat(client.post(largest).block()).isEqualTo(Client.SAVED);
        expect(client.post(largest + " "), 413, "over 16384 bytes");
    }

    @Test
    void aBodyWithoutAnEndIsRefusedAtTheLimit() throws IOException {
        int size = ActionReader.MAX_BODY + 1;
        try (Wire wire = new Wire(
                server.uri(),
                "POST /api/actions HTTP/1.1",
                "Host: localhost",
                "Content-Type: application/json",
                "Transfer-Encoding: chunked",
                "",
                Integer.toHexString(size),
                " ".repeat(size),
                "")) {
            assertThat(wire.line()).contains(" 413 ");
        }
    }

    @Test
    void anEmptyBodyIsRefused() throws IOException {
        try (Wire wire = new Wire(
                server.uri(),
                "POST /api/actions HTTP/1.0",
                "Host: localhost",
                "Content-Type: application/json",
                "",
                "")) {
            assertThat(String.join("\n", wire.rest())).contains(" 400 ", "there is no JSON");
        }
    }

    @Test
    void deepNestingIsRefused() {
        expect(client.post("[".repeat(10_000)), 400, "levels of nesting");
    }

    @ParameterizedTest
    @ValueSource(strings = {"text/plain", "application/x-www-form-urlencoded", "multipart/form-data"})
    void whatAFormCanSendIsRefused(String type) {
        expect(
                client.post("{\"type\":\"Remove\",\"id\":\"1\"}", headers -> headers.set("Content-Type", type)),
                415,
                "Send Content-Type: application/json");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /api/columns/LATER | 404 | Use one of [TODO, DOING, DONE]
            /api/search        | 400 | the text is blank
            /api/tasks         | 400 | a label is blank
            /api/actions       | 405 | Use [POST]
            /spring.properties | 404 | nothing answers at this path
            """)
    void aBadReadIsRefusedWithItsCause(String path, int status, String cause) {
        expect(client.get(path), status, cause);
    }
}
