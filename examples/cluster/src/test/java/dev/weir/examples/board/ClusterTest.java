package dev.weir.examples.board;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.examples.broker.Brokers;
import dev.weir.examples.docs.KafkaSnippets;
import dev.weir.examples.docs.Visits;
import dev.weir.kafka.KafkaStore;
import dev.weir.testing.ChildJvm;
import io.micrometer.core.instrument.binder.MeterBinder;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.BufferedReader;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.boot.health.contributor.Status;

/** The program itself in a JVM of its own, and what else needs its broker. */
@Timeout(value = 5, unit = TimeUnit.MINUTES)
class ClusterTest {
    private static final HttpClient HTTP = HttpClient.newHttpClient();
    private static final List<URI> replicas = new ArrayList<>();

    @TempDir
    static Path folder;

    private static Process cluster;
    private static String servers;

    @BeforeAll
    @Timeout(value = 5, unit = TimeUnit.MINUTES)
    static void start() throws Exception {
        List<String> options = List.of("-XX:TieredStopAtLevel=1", "-Dboard.folder=" + folder, "-Dboard.port=0");
        cluster = ChildJvm.of(options, ClusterMain.class).start();
        BufferedReader output = cluster.inputReader();
        List<String> said = new ArrayList<>();
        while (replicas.size() < 2) {
            String line = output.readLine();
            assertThat(line).as("the output after %s", said).isNotNull();
            said.add(line);
            if (line.startsWith("The broker is at ")) {
                servers = line.substring(line.lastIndexOf(' ') + 1);
            } else if (line.startsWith("A replica is at ")) {
                replicas.add(URI.create(line.substring(line.indexOf("http"))));
            }
        }
    }

    @AfterAll
    static void killingItEndsItsBroker() throws Exception {
        List<ProcessHandle> brokers = cluster.children().toList();
        cluster.destroyForcibly().waitFor();
        for (ProcessHandle broker : brokers) {
            broker.onExit().get();
        }
    }

    private static int post(URI replica, String action) throws Exception {
        HttpRequest request = HttpRequest.newBuilder(replica.resolve("/api/actions"))
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(action.replace('\'', '"')))
                .build();
        return HTTP.send(request, BodyHandlers.discarding()).statusCode();
    }

    @Test
    void aCardThatIsMovedOnOnePortMovesOnTheOther() throws Exception {
        HttpRequest watch = HttpRequest.newBuilder(replicas.get(0).resolve("/api/columns/DONE"))
                .build();
        try (Stream<String> events = HTTP.send(watch, BodyHandlers.ofLines()).body()) {
            assertThat(servers).startsWith(Brokers.HOST);
            assertThat(post(replicas.get(0), "{'type':'Add','id':'a','text':'Brew tea','column':'TODO'}"))
                    .isEqualTo(204);
            assertThat(post(replicas.get(1), "{'type':'Move','id':'a','column':'DONE'}"))
                    .isEqualTo(204);
            assertThat(post(replicas.get(1), "{'type':'Move','id':'none','column':'DONE'}"))
                    .isEqualTo(409);

            assertThat(events.anyMatch(line -> line.contains("Brew tea"))).isTrue();
        }
    }

    @Test
    void aReplicaThatIsABeanHasMetersAndHealth() throws Exception {
        var address = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
        try (BoardServer board = SharedBoard.start(servers, folder, address)) {
            var registry = new SimpleMeterRegistry();
            board.bean("weirMeters", MeterBinder.class).bindTo(registry);
            HealthIndicator health = board.bean("weirHealthIndicator", HealthIndicator.class);

            assertThat(post(board.uri(), "{'type':'AddPerson','id':'p','name':'Guest'}"))
                    .isEqualTo(204);
            assertThat(post(board.uri(), "{'type':'RenamePerson','id':'none','name':'Guest'}"))
                    .isEqualTo(409);

            for (var outcome :
                    Map.of("AddPerson", "success", "RenamePerson", "error").entrySet()) {
                var timer = registry.get("weir.actions")
                        .tags("action", outcome.getKey(), "outcome", outcome.getValue())
                        .timer();
                assertThat(timer.count()).isEqualTo(1);
            }
            assertThat(registry.get("weir.kafka.revision").gauge().value()).isGreaterThan(1);
            assertThat(health.health().getStatus()).isEqualTo(Status.UP);

            board.bean(KafkaStore.class).close();

            assertThat(registry.get("weir.kafka.up").gauge().value()).isZero();
            assertThat(health.health().getStatus()).isEqualTo(Status.DOWN);
            assertThat(health.health().getDetails().toString()).contains("closed");
        }
    }

    @Test
    void theManualsProgramsRun() {
        ChildJvm.run(Brokers.QUICK_START, Visits.class, servers);
        assertThat(ChildJvm.run(Brokers.QUICK_START, Visits.class, servers)
                        .output()
                        .lines())
                .contains("2");

        KafkaSnippets.check(Map.of("bootstrap.servers", servers));
    }
}
