package dev.weir.examples.board;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.examples.board.Client.Answer;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@ExtendWith(NoBlocking.class)
class GuardTest {
    @AutoClose
    private static BoardServer server;

    private static Client client;

    @BeforeAll
    static void start(@TempDir Path folder) {
        server = BoardServer.start(folder, 0);
        client = new Client(server.uri());
    }

    private static String get(String path, String host) throws IOException {
        try (Wire wire = Wire.get(server.uri(), path, host)) {
            return String.join("\n", wire.rest());
        }
    }

    private static Answer addFrom(String origin, String id) {
        String add = "{\"type\":\"Add\",\"id\":\"" + id + "\",\"text\":\"milk\",\"column\":\"TODO\"}";
        return client.post(add, headers -> headers.setOrigin(origin)).block();
    }

    @Test
    void theServerListensOnLoopback() {
        assertThat(server.bean(Sockets.class).address().getAddress()).matches(InetAddress::isLoopbackAddress);
    }

    @Test
    void theBoardsOwnPageMayPost() {
        assertThat(addFrom("http://" + server.uri().getAuthority(), "own")).isEqualTo(Client.SAVED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"https://other.example", "http://127.0.0.1:1", "null"})
    void aPageOnAnotherOriginMayNot(String origin) {
        Answer answer = addFrom(origin, "foreign");

        assertThat(answer.status()).isEqualTo(403);
        assertThat(answer.body()).contains("comes from another site");
        assertThat(server.store().state().tasks().keys()).doesNotContain("foreign");
    }

    @ParameterizedTest
    @ValueSource(strings = {"localhost", "LOCALHOST:8080", "127.0.0.1:8080", "[::1]:8080"})
    void localhostAndAddressesAreServed(String host) throws IOException {
        assertThat(get("/", host)).contains(" 200 ", "<title>Task board</title>");
    }

    @ParameterizedTest
    @ValueSource(strings = {"other.example", "localhost.other.example", "127.0.0.1.other.example:8080"})
    void anyOtherHostIsRefused(String host) throws IOException {
        assertThat(get("/api/storage", host)).contains(" 403 ", "Checking the Host header");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/", "/board.js", "/feed.js", "/board.css", "/icon.svg"})
    void thePageRunsOnlyItsOwnScriptsAndNeverParsesTextAsMarkup(String path) throws IOException {
        assertThat(get(path, "localhost"))
                .contains(" 200 ", "default-src 'none'; script-src 'self';", "nosniff")
                .doesNotContain("unsafe-", "innerHTML", "outerHTML", "insertAdjacentHTML", "document.write");
    }
}
