package dev.weir.examples.board;

import static dev.weir.examples.board.Column.TODO;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.examples.board.Action.Add;
import dev.weir.examples.board.Action.Move;
import dev.weir.examples.board.Action.Remove;
import dev.weir.examples.board.Action.Rename;
import dev.weir.examples.board.Columns.Content;
import dev.weir.testing.Threads;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Flux;
import reactor.test.StepVerifier;

@ExtendWith(NoBlocking.class)
class StreamsTest {
    private static final int STREAMS = 1_000;
    private static final int WRITERS = 8;
    private static final int TASKS_EACH = 4;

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
    void aThousandStreamsAllEndOnTheFinalState() {
        CountDownLatch open = new CountDownLatch(STREAMS);
        List<CompletableFuture<Map<Column, List<Card>>>> lastSeen = IntStream.range(0, STREAMS)
                .mapToObj(index -> stream(index)
                        .switchOnFirst((first, all) -> {
                            open.countDown();
                            return all;
                        })
                        .collectMap(Content::column, Content::tasks)
                        .toFuture())
                .toList();
        Threads.await(open);

        Threads.race(WRITERS, this::write);
        server.store().close(); // This completes the streams, so that "last" needs no waiting.

        List<Card> tasks = server.store().state().tasks().values().stream()
                .map(task -> Samples.plainCard(task.id(), task.text(), task.column()))
                .toList();
        assertThat(tasks)
                .hasSize(WRITERS * (TASKS_EACH - 1))
                .allMatch(task -> task.text().equals("final"));
        Map<Column, List<Card>> expected = tasks.stream().collect(Collectors.groupingBy(Card::column));
        for (int index = 0; index < STREAMS; index++) {
            Column column = columnOf(index);
            assertThat(lastSeen.get(index).join())
                    .as("stream %s", index)
                    .isEqualTo(watchesAll(index) ? expected : Map.of(column, expected.get(column)));
        }
    }

    private Flux<Content> stream(int index) {
        return watchesAll(index) ? client.watchAll() : client.watch(columnOf(index));
    }

    private static boolean watchesAll(int index) {
        return index % 4 == 0;
    }

    private static Column columnOf(int index) {
        return List.of(Column.values()).get(index % Column.values().length);
    }

    private void write(int writer) {
        for (int i = 0; i < TASKS_EACH; i++) {
            String id = writer + "-" + i;
            client.save(new Add(id, "draft", columnOf(i)));
            client.save(new Move(id, columnOf(i + 1)));
            client.save(new Rename(id, "final"));
        }
        client.save(new Remove(writer + "-0"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"/api/columns/TODO", "/api/columns"})
    void aClientThatStopsReadingHoldsUpNobodyAndThenGetsTheNewestValue(String path) throws IOException {
        // One event is then far more than the two sockets can buffer.
        server.store()
                .dispatchAll(IntStream.range(0, 500)
                        .mapToObj(id -> new Add(String.valueOf(id), "x".repeat(Fields.MAX_TEXT), TODO))
                        .toList());

        try (Wire stalled = Wire.get(server.uri(), path, "localhost")) {
            stalled.awaitBody();

            StepVerifier.Step<String> other = StepVerifier.create(client.watch(TODO)
                            .map(content -> content.tasks().get(0).text()))
                    .expectNextCount(1);
            for (int i = 1; i <= 40; i++) {
                String text = "version " + i;
                other = other.then(() -> client.save(new Rename("0", text))).expectNext(text);
            }
            other.then(server.store()::close).verifyComplete();

            List<String> versions = stalled.rest().stream()
                    .filter(line -> line.startsWith("data:{\"column\":\"TODO\""))
                    .map(line -> line.substring(0, 80))
                    .toList();
            // The event that was under way, and then the newest.
            assertThat(versions).hasSize(2).last().asString().contains("\"version 40\"");
        }
    }
}
