package dev.weir.examples.board;

import static dev.weir.examples.board.Column.TODO;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.examples.board.Action.Add;
import dev.weir.examples.board.Client.Answer;
import dev.weir.persistence.Persistence;
import dev.weir.testing.ChildJvm;
import dev.weir.testing.Threads;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import reactor.test.StepVerifier;

/** The program itself, in a JVM of its own. */
class ProcessTest {
    private static final int WRITERS = 4;
    private static final int WRITES_BEFORE_THE_KILL = 100;
    private static final String QUICK_START = "-XX:TieredStopAtLevel=1";

    @TempDir
    Path folder;

    private Process process;

    @AfterEach
    void kill() throws InterruptedException {
        if (process != null) {
            process.destroyForcibly().waitFor();
        }
    }

    private List<String> options(Object port) {
        return List.of(QUICK_START, "-Dboard.folder=" + folder, "-Dboard.port=" + port);
    }

    /** Starts it, and follows the link that it prints. */
    private Client start() throws IOException {
        process = ChildJvm.of(options(0), Main.class).start();
        String announcement = process.inputReader()
                .lines()
                .filter(line -> line.startsWith("The board is at "))
                .findFirst()
                .orElseThrow();
        assertThat(announcement).matches("The board is at http://127\\.0\\.0\\.1:\\d+/");
        return new Client(URI.create(announcement.substring(announcement.indexOf("http"))));
    }

    @Test
    void aKillLosesNoAcknowledgedWrite() throws Exception {
        Set<String> acknowledged = writeUntilKilled(start());
        process.waitFor();

        StepVerifier.create(start().watch(TODO).next())
                .assertNext(
                        todo -> assertThat(todo.tasks()).extracting(Card::id).containsAll(acknowledged))
                .verifyComplete();
    }

    /** The writer that gets the last acknowledgement kills at once, while the others' actions are under way. */
    private Set<String> writeUntilKilled(Client client) {
        Set<String> acknowledged = ConcurrentHashMap.newKeySet();
        AtomicInteger left = new AtomicInteger(WRITES_BEFORE_THE_KILL);
        Threads.race(WRITERS, writer -> {
            for (int i = 0; left.get() > 0; i++) {
                String id = writer + "-" + i;
                Answer answer = client.post(new Add(id, "task", TODO))
                        .onErrorComplete(cutOff -> left.get() <= 0)
                        .block();
                if (answer != null) {
                    assertThat(answer).isEqualTo(Client.SAVED);
                    acknowledged.add(id);
                    if (left.decrementAndGet() == 0) {
                        process.destroyForcibly();
                    }
                }
            }
        });
        return acknowledged;
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "Process.destroy kills there")
    void aSignalEndsTheStreamsAndClosesTheStore() throws Exception {
        Client client = start();
        client.save(new Add("1", "milk", TODO));

        StepVerifier.create(client.watch(TODO))
                .expectNextCount(1)
                .then(process.toHandle()::destroy)
                .verifyComplete();
        process.waitFor();

        // Only closing moves so short a journal into the snapshot.
        assertThat(folder.resolve("state.json")).content().contains("milk");
    }

    @Test
    void aPortInUseIsExplained() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            expectRefusal(taken.getLocalPort(), "Pick another with -Dboard.port");
        }
    }

    @Test
    void aFolderInUseIsExplained() {
        Persistence<Board> taken = Persistence.open(folder, Board.class);
        try (taken) {
            expectRefusal(0, "set -Dboard.folder");
        }
    }

    @Test
    void aPortThatIsNoNumberIsExplained() {
        expectRefusal("eighty", "a number from 0 to 65535");
    }

    private void expectRefusal(Object port, String remedy) {
        ChildJvm.Result result = ChildJvm.run(options(port), Main.class);

        assertThat(result.output()).contains("Starting the board: ", remedy).doesNotContain("Exception");
        assertThat(result.exitCode()).isEqualTo(1);
    }
}
