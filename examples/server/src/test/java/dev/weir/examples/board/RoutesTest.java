package dev.weir.examples.board;

import static dev.weir.examples.board.Column.DOING;
import static dev.weir.examples.board.Column.DONE;
import static dev.weir.examples.board.Column.TODO;
import static dev.weir.examples.board.Samples.plainCard;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.examples.board.Action.Add;
import dev.weir.examples.board.Action.Move;
import dev.weir.examples.board.Action.RemovePerson;
import dev.weir.examples.board.Client.Answer;
import dev.weir.examples.board.Columns.Content;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import reactor.core.publisher.Mono;
import reactor.test.StepVerifier;

@ExtendWith(NoBlocking.class)
class RoutesTest {
    @TempDir
    Path folder;

    private BoardServer server;
    private Client client;

    @BeforeEach
    void start() {
        server = BoardServer.start(folder, 0);
        client = new Client(server.uri());
    }

    @AfterEach
    void stop() {
        server.close();
    }

    @Test
    void aPostedActionShowsInItsColumnsStream() {
        StepVerifier.create(client.watch(DOING).map(Content::tasks))
                .expectNext(List.of())
                .then(() -> client.save(new Add("1", "milk", TODO)))
                .then(() -> client.save(new Move("1", DOING)))
                .expectNext(List.of(plainCard("1", "milk", DOING)))
                .thenCancel()
                .verify();
    }

    @Test
    void oneConnectionCarriesEveryColumn() {
        StepVerifier.create(client.watchAll().map(Content::column))
                .expectNext(TODO, DOING, DONE)
                .then(() -> client.save(new Add("1", "milk", DONE)))
                .expectNext(DONE)
                .thenCancel()
                .verify();
    }

    private void saveAnAssignedAndLabelledTask() {
        client.save(new Add("1", "milk", TODO));
        for (String body : List.of(
                "{\"type\":\"AddPerson\",\"id\":\"ada\",\"name\":\"Ada\"}",
                "{\"type\":\"Assign\",\"id\":\"1\",\"person\":\"ada\"}",
                "{\"type\":\"SetLabels\",\"id\":\"1\",\"labels\":[\"R&D/é\"]}")) {
            assertThat(client.post(body).block()).isEqualTo(Client.SAVED);
        }
    }

    @Test
    void peopleLabelsAndALabelsTasksHaveTheirOwnStreams() {
        saveAnAssignedAndLabelledTask();

        assertThat(client.events("/api/people").blockFirst()).isEqualTo("""
                {"people":[{"id":"ada","name":"Ada","count":1}]}""");
        assertThat(client.events("/api/labels").blockFirst()).isEqualTo("""
                {"labels":[{"label":"R&D/é","count":1}]}""");
        assertThat(client.events("/api/tasks?label={label}", "R&D/é").blockFirst())
                .isEqualTo("""
                {"label":"R&D/é","tasks":[{"id":"1","text":"milk","column":"TODO",\
                "assignee":{"id":"ada","name":"Ada"},"labels":["R&D/é"]}]}""");
    }

    @Test
    void theBoardsStreamCarriesEveryViewAndThenThoseThatChange() {
        saveAnAssignedAndLabelledTask();

        StepVerifier.create(client.events("/api/board"))
                .expectNextCount(5)
                .then(() -> client.save(new RemovePerson("ada")))
                .expectNext("{\"people\":[]}")
                .assertNext(todo -> assertThat(todo).contains("\"milk\"", "\"assignee\":null"))
                .then(server.store()::close)
                .verifyComplete();
    }

    @Test
    void anyTextComesBackAsItWasSentEvenAfterARestart() {
        List<Card> tasks = List.of(
                plainCard("markup", "<img src=x onerror=alert(1)> &amp; \"quotes\"", TODO),
                plainCard("event", "one\n\ndata:{}\r\n\r\ntwo", TODO),
                plainCard("unicode", "שלום \u0000 \u2028 😀", TODO),
                plainCard("longest", "😀".repeat(Fields.MAX_TEXT), TODO));
        tasks.forEach(task -> client.save(new Add(task.id(), task.text(), TODO)));

        stop();
        start();

        assertThat(client.watch(TODO).blockFirst().tasks()).isEqualTo(tasks);
    }

    @Test
    void aSearchIgnoresCaseAndAccents() {
        client.save(new Add("1", "Café menu", TODO));
        client.save(new Add("2", "tea", DOING));
        client.save(new Add("3", "cafeteria", DONE));

        StepVerifier.create(client.get("/api/search?text=CAFE").map(Answer::body))
                .expectNext("""
                        [{"column":"TODO","ids":["1"]},{"column":"DOING","ids":[]},{"column":"DONE","ids":["3"]}]\
                        """)
                .verifyComplete();
    }

    @Test
    void eachSearchRequestHasACacheOfItsOwn() {
        String longest = "😀".repeat(Fields.MAX_TEXT);

        StepVerifier.create(
                        client.get("/api/search?text={text}", longest).repeat(1).map(Answer::status))
                .expectNext(200, 200)
                .verifyComplete();

        // A shared cache would have scanned once, and no cache six times.
        assertThat(server.bean(Search.class).scans()).isEqualTo(2);
    }

    @Test
    void theStorageIsCachedUntilTheNextAction() throws IOException {
        Mono<String> storage = client.get("/api/storage").map(Answer::body);
        client.save(new Add("1", "milk", TODO));
        assertThat(storage.block()).contains("state.json", "journal.jsonl");

        Files.writeString(folder.resolve("backup.json"), "{}");
        assertThat(storage.block()).doesNotContain("backup.json");

        client.save(new Add("2", "tea", TODO));
        assertThat(storage.block()).contains("{\"name\":\"backup.json\",\"bytes\":2}");
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "A folder with open files cannot be moved there")
    void anActionIsNotAcknowledgedUntilItCanBeSaved(@TempDir Path elsewhere) throws IOException {
        Action add = new Add("2", "tea", TODO);
        client.save(new Add("1", "milk", TODO));

        Path away = Files.move(folder, elsewhere.resolve("away"));
        Answer answer = client.post(add).block();
        assertThat(answer.status()).isEqualTo(503);
        assertThat(answer.body()).contains("not on the disk").doesNotContain(folder.toString());

        Files.move(away, folder);
        client.save(add);
    }
}
