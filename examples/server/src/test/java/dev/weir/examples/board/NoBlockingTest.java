package dev.weir.examples.board;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.examples.board.Action.Remove;
import dev.weir.testing.Threads;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Shows that the other tests' silence means something. */
@ExtendWith(NoBlocking.class)
class NoBlockingTest {

    @Test
    void aBlockPlantedInTheReducerIsCaughtOnTheEventLoop(@TempDir Path folder) {
        try (BoardServer server = BoardServer.start(folder, 0)) {
            server.store().replaceReducer((board, action) -> {
                Threads.unchecked(() -> readWithBothApis(Path.of("pom.xml")));
                return board;
            });
            new Client(server.uri()).save(new Remove("milk"));
        }

        assertThat(NoBlocking.takeCalls())
                .allMatch(call -> call.getMessage().contains(" on webflux-http-"))
                .anyMatch(call -> call.getMessage().contains("Files.size"))
                .anyMatch(call -> call.getMessage().contains("FileInputStream"));
    }

    private static byte[] readWithBothApis(Path file) throws IOException {
        try (InputStream in = new FileInputStream(file.toFile())) {
            return in.readNBytes((int) Files.size(file));
        }
    }
}
