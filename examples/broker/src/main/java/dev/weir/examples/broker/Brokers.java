package dev.weir.examples.broker;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A Kafka cluster on free loopback ports. Each broker is a controller too.
 *
 * @param servers the value for {@code bootstrap.servers}
 */
public record Brokers(List<Broker> all, String servers) implements AutoCloseable {
    public static final String HOST = "127.0.0.1";

    /** For a broker that lives too briefly for the optimizing compiler to pay off. */
    public static final List<String> QUICK_START = List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");

    /** One broker, with the data that the folder has from an earlier run. */
    public static Brokers start(Path folder) {
        return start(folder, 1, Map.of(), QUICK_START);
    }

    /** Listeners among the settings are added to the usual two. */
    public static Brokers start(Path folder, int count, Map<String, String> settings, List<String> jvmOptions) {
        List<Integer> ports = freePorts(2 * count);
        String voters = IntStream.range(0, count)
                .mapToObj(id -> id + "@" + HOST + ":" + ports.get(count + id))
                .collect(Collectors.joining(","));
        List<Broker> all = new ArrayList<>();
        for (int id = 0; id < count; id++) {
            Path own = folder.resolve("broker-" + id).toAbsolutePath();
            Properties chosen = new Properties();
            chosen.putAll(Map.of(
                    "process.roles", "broker,controller",
                    "node.id", Integer.toString(id),
                    "controller.quorum.voters", voters,
                    "controller.listener.names", "CONTROLLER",
                    "listener.security.protocol.map", "PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT,SASL_SSL:SASL_SSL",
                    "log.dirs", own.resolve("data").toString(),
                    "offsets.topic.replication.factor", Integer.toString(count),
                    // A broker that was killed is let in again, and its partitions move, only once its session is over.
                    "broker.session.timeout.ms", "3000",
                    "broker.heartbeat.interval.ms", "500",
                    "log.cleaner.dedupe.buffer.size", "2097152"));
            chosen.putAll(settings);
            String listeners =
                    "PLAINTEXT://%s:%s,CONTROLLER://%s:%s".formatted(HOST, ports.get(id), HOST, ports.get(count + id));
            chosen.merge("listeners", listeners, (more, usual) -> usual + "," + more);
            all.add(new Broker(own, ports.get(id), chosen, jvmOptions));
        }
        Brokers brokers = new Brokers(
                List.copyOf(all),
                ports.stream().limit(count).map(port -> HOST + ":" + port).collect(Collectors.joining(",")));
        try {
            all.forEach(Broker::start);
            all.forEach(Broker::awaitListening);
        } catch (RuntimeException failure) {
            brokers.close();
            throw failure;
        }
        return brokers;
    }

    public static List<Integer> freePorts(int count) {
        if (count == 0) {
            return List.of();
        }
        // Held meanwhile, so that they differ.
        try (ServerSocket socket = new ServerSocket(0, 1, loopback())) {
            List<Integer> ports = new ArrayList<>(freePorts(count - 1));
            ports.add(socket.getLocalPort());
            return ports;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    static InetAddress loopback() throws IOException {
        return InetAddress.getAllByName(HOST)[0];
    }

    /** The settings for a client. */
    public Map<String, Object> client() {
        return Map.of("bootstrap.servers", servers);
    }

    @Override
    public void close() {
        all.forEach(Broker::kill);
    }
}
