package dev.weir.examples.board;

import static dev.weir.examples.board.Column.TODO;
import static dev.weir.examples.board.Samples.plainCard;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.examples.board.Action.Add;
import dev.weir.examples.board.Action.AddPerson;
import dev.weir.examples.board.Action.Assign;
import dev.weir.examples.board.Action.SetLabels;
import dev.weir.examples.board.Columns.Content;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Opens what release 0.1.0 left when it was killed; the fixture's README tells how it was made. */
@ExtendWith(NoBlocking.class)
class UpgradeTest {
    private static final Path FIXTURE = Path.of("src/test/resources/schema-1");
    private static final List<String> FILES = List.of("state.json", "journal.jsonl");

    @TempDir
    Path folder;

    @BeforeEach
    void copy() throws IOException {
        for (String name : FILES) {
            Files.copy(FIXTURE.resolve(name), folder.resolve(name));
        }
    }

    @Test
    void itStreamsWhatTheReleaseDidWithOnlyTheNewFieldsAdded() throws IOException {
        JsonMapper json = new JsonMapper();
        List<JsonNode> expected = Files.readAllLines(FIXTURE.resolve("columns.txt")).stream()
                .filter(line -> !line.isEmpty())
                .map(line -> json.readTree(line.substring("data:".length())))
                .toList();
        expected.forEach(event -> event.get("tasks")
                .forEach(task -> task.asObject().putNull("assignee").putArray("labels")));

        try (BoardServer server = BoardServer.start(folder, 0)) {
            List<String> events = new Client(server.uri())
                    .events("/api/columns")
                    .take(3)
                    .collectList()
                    .block();

            assertThat(events).map(json::readTree).isEqualTo(expected);
        }
    }

    @Test
    void itTakesPeopleAndLabelsAndKeepsTheOldFiles() {
        try (BoardServer server = BoardServer.start(folder, 0)) {
            Client client = new Client(server.uri());
            client.save(new AddPerson("ada", "Ada"));
            client.save(new Assign("tea", "ada"));
            client.save(new SetLabels("tea", List.of("shop")));
            client.save(new Add("tea", "Buy tea", TODO)); // The journal's Add, from a client that got no answer.
        }

        try (BoardServer server = BoardServer.start(folder, 0)) {
            assertThat(new Client(server.uri()).watch(TODO).map(Content::tasks).blockFirst())
                    .containsExactly(
                            plainCard("42", "Escape <b>markup</b> and \"quotes\"", TODO),
                            new Card("tea", "Buy tea", TODO, new Person("ada", "Ada"), List.of("shop")));
        }
        for (String name : FILES) {
            assertThat(folder.resolve("schema-1").resolve(name)).hasSameBinaryContentAs(FIXTURE.resolve(name));
        }
    }
}
