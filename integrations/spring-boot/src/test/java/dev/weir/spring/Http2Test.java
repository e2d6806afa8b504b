package dev.weir.spring;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.spring.EventStreamTest.Routes;
import dev.weir.spring.Notes.Retitle;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.apache.coyote.http2.Http2Protocol;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.boot.tomcat.TomcatConnectorCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.http.client.reactive.ReactorClientHttpConnector;
import org.springframework.web.reactive.function.client.WebClient;
import org.springframework.web.reactive.function.client.WebClientResponseException;
import reactor.core.publisher.Flux;
import reactor.core.scheduler.Schedulers;
import reactor.netty.http.HttpProtocol;
import reactor.netty.http.client.HttpClient;
import reactor.netty.resources.ConnectionProvider;
import reactor.test.StepVerifier;

/** All the streams of a test share one connection, without TLS. */
class Http2Test {
    /** Far more than a stream's window. */
    private static final String HUGE = "x".repeat(3_000_000);

    private final ConnectionProvider connection = ConnectionProvider.create("one", 1);
    private Stack.Running app;
    private Routes routes;
    private HttpClient client;

    /** It would close a stalled socket after 5 seconds. */
    static class PatientTomcat {
        @Bean
        TomcatConnectorCustomizer patience() {
            return connector -> Stream.of(connector.findUpgradeProtocols())
                    .forEach(protocol -> ((Http2Protocol) protocol).setWriteTimeout(3_600_000));
        }
    }

    private void start(Stack stack, String writeTimeout, String... more) {
        app = stack.start(
                Routes.class,
                Stream.concat(
                                Stream.of(more),
                                Stream.of(
                                        "server.http2.enabled=true",
                                        "weir.events.heartbeat=1h",
                                        "weir.events.write-timeout=" + writeTimeout,
                                        "logging.level.root=off"))
                        .toArray(String[]::new));
        routes = app.bean(Routes.class);
        client = HttpClient.create(connection).protocol(HttpProtocol.H2C).baseUrl("http://127.0.0.1:" + app.port());
    }

    @AfterEach
    void stop() {
        connection.disposeLater().block();
        app.close();
    }

    private Flux<String> events(String path) {
        return WebClient.builder()
                .clientConnector(new ReactorClientHttpConnector(client))
                .build()
                .get()
                .uri("http://127.0.0.1:" + app.port() + path)
                .retrieve()
                .bodyToFlux(String.class);
    }

    private void awaitStreams(int count) {
        Eventually.holds(() -> app.bean(EventSender.class).open() == count);
    }

    @ParameterizedTest
    @EnumSource
    void streamsEndOneByOneWithTheirClientsOrTheirSources(Stack stack) {
        start(stack, "1h");
        StepVerifier.create(events("/title"))
                .expectNext("\"\"")
                .then(() -> routes.store.dispatch(new Retitle("a")))
                .expectNext("\"a\"")
                .then(routes.store::close)
                .verifyComplete();
        StepVerifier.create(events("/brief"))
                .expectNext("1", "{\"status\":500}")
                .verifyComplete();
        StepVerifier.create(events("/missing")).verifyError(WebClientResponseException.NotFound.class);

        routes.values.tryEmitNext(0);
        assertThat(events("/values").blockFirst()).isEqualTo("0");
        Eventually.holds(() -> {
            routes.values.tryEmitNext(System.nanoTime()); // Tomcat notices at the next write.
            return app.bean(EventSender.class).open() == 0;
        });
    }

    @ParameterizedTest
    @EnumSource
    void aStreamThatIsNotReadGetsTheNewestLater(Stack stack) {
        start(stack, "1h");
        routes.values.tryEmitNext(HUGE);

        StringBuilder read = new StringBuilder();

        StepVerifier.create(
                        client.get().uri("/values").responseContent().asString().doOnNext(read::append), 1)
                .expectNextCount(1)
                .then(() -> {
                    List.of("old", "new").forEach(routes.values::tryEmitNext);
                    routes.values.tryEmitComplete();
                })
                .thenRequest(Long.MAX_VALUE)
                .thenConsumeWhile(piece -> true)
                .verifyComplete();

        assertThat(read.toString().replace(HUGE, "huge")).isEqualTo("data:\"huge\"\n\ndata:\"new\"\n\n");
    }

    /** As a browser on a dead line: its windows are wide, and its socket takes nothing. */
    private Socket stalledSocket(String path) throws IOException {
        Socket socket = new Socket();
        socket.setReceiveBufferSize(16 * 1024);
        socket.setSoTimeout(60_000);
        socket.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), app.port()));
        HexFormat hex = HexFormat.of();
        String preface = hex.formatHex("PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n".getBytes(US_ASCII));
        String settings = "000006040000000000" + "000410000000";
        String windowUpdate = "000004080000000000" + "10000000";
        String fields = "828601016104%02x%s".formatted(path.length(), hex.formatHex(path.getBytes(US_ASCII)));
        String headers = "%06x010500000001%s".formatted(fields.length() / 2, fields);
        // In one write, since Tomcat may hang up on a first frame that comes in pieces.
        socket.getOutputStream().write(hex.parseHex(preface + settings + windowUpdate + headers));
        assertThat(socket.getInputStream().readNBytes(2_000)).hasSize(2_000);
        return socket;
    }

    @ParameterizedTest
    @EnumSource
    void aSocketThatIsNotReadTakesLittleAndIsDropped(Stack stack) throws IOException {
        start(stack, "3s");
        routes.values.tryEmitNext("x".repeat(1_000_000));
        try (Socket stalled = stalledSocket("/values")) {
            awaitStreams(0);

            assertThat(stalled.getInputStream().available()).isPositive();
        }
    }

    @ParameterizedTest
    @EnumSource
    void socketsThatAreNotReadHoldUpNobody(Stack stack) throws IOException {
        start(stack, "1h", "spring.main.sources=" + PatientTomcat.class.getName());
        routes.values.tryEmitNext(HUGE);
        List<Socket> stalled = new ArrayList<>();
        try {
            while (stalled.size() <= Schedulers.DEFAULT_POOL_SIZE) {
                stalled.add(stalledSocket("/values"));
            }

            StepVerifier.create(events("/title"))
                    .expectNext("\"\"")
                    .then(() -> routes.store.dispatch(new Retitle("a")))
                    .expectNext("\"a\"")
                    .then(() -> assertThat(app.bean(EventSender.class).open()).isEqualTo(stalled.size() + 1))
                    .thenCancel()
                    .verify();
        } finally {
            for (Socket socket : stalled) {
                socket.close();
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void aStreamThatIsNeverReadIsDroppedAndTheConnectionServesOn(Stack stack) {
        start(stack, "3s");
        routes.values.tryEmitNext(HUGE);

        StepVerifier.create(client.get().uri("/values").responseContent().asString(), 1)
                .expectNextCount(1)
                .then(() -> awaitStreams(0))
                .thenCancel()
                .verify();

        assertThat(events("/title").blockFirst()).isEqualTo("\"\"");
    }
}
