package dev.weir.kafka.cluster;

import dev.weir.selectors.support.Require;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The user's settings for each of Kafka's clients, between defaults that suit a store and what its promises rest on. */
public final class ClientSettings {
    private static final List<String> ROLES = List.of("producer.", "consumer.", "admin.");

    /** A replica reads its whole partition by itself, and writes bytes outside any transaction. */
    private static final List<String> DROPPED = List.of(
            "group.id",
            "group.instance.id",
            "group.protocol",
            "group.remote.assignor",
            "transactional.id",
            "key.serializer",
            "value.serializer",
            "key.deserializer",
            "value.deserializer");

    private static final int DEFAULT_REQUEST_BYTES = 1 << 20;
    private static final int DEFAULT_BUFFER_BYTES = 32 << 20;

    private final Map<String, Object> given = new HashMap<>();

    public ClientSettings(Map<String, ?> settings) {
        Require.notNull(settings, "KafkaStore", "the client settings")
                .forEach((name, value) -> given.put(name, Require.notNull(value, "KafkaStore", "the setting " + name)));
        if (!ROLES.stream().allMatch(role -> forRole(role, Map.of(), Map.of()).containsKey("bootstrap.servers"))) {
            throw new IllegalArgumentException(
                    "KafkaStore: the client settings have no bootstrap.servers. Give it as host:port,host:port.");
        }
    }

    Map<String, Object> producer() {
        // The log's own rules make a record that is sent twice count once, and a send must not hold up the replica's
        // thread.
        return forRole(
                "producer.",
                Map.of("linger.ms", 0, "request.timeout.ms", 5_000),
                Map.of("acks", "all", "enable.idempotence", false, "max.block.ms", 200));
    }

    /** A seek waits for the fetch before it to end, so a consumer that jumps about must not let fetches wait. */
    Map<String, Object> consumer(boolean seeks) {
        Map<String, Object> settings = forRole(
                "consumer.",
                Map.of("request.timeout.ms", 5_000),
                Map.of(
                        "auto.offset.reset",
                        "none",
                        "enable.auto.commit",
                        false,
                        "allow.auto.create.topics",
                        false,
                        "isolation.level",
                        "read_uncommitted"));
        if (seeks) {
            settings.put("fetch.max.wait.ms", 1);
        }
        return settings;
    }

    Map<String, Object> admin() {
        return forRole("admin.", Map.of("request.timeout.ms", 3_000), Map.of());
    }

    long maxRequestBytes() {
        Map<String, Object> producer = producer();
        return Stream.of(
                        producer.getOrDefault("max.request.size", DEFAULT_REQUEST_BYTES),
                        producer.getOrDefault("buffer.memory", DEFAULT_BUFFER_BYTES))
                .mapToLong(bytes -> Long.parseLong(bytes.toString().strip()))
                .min()
                .orElseThrow();
    }

    private Map<String, Object> forRole(String role, Map<String, ?> defaults, Map<String, ?> fixed) {
        Map<String, Object> settings = new HashMap<>(defaults);
        given.forEach((name, value) -> {
            if (ROLES.stream().noneMatch(name::startsWith)) {
                settings.put(name, value);
            }
        });
        given.forEach((name, value) -> {
            if (name.startsWith(role)) {
                settings.put(name.substring(role.length()), value);
            }
        });
        DROPPED.forEach(settings::remove);
        settings.putAll(fixed);
        // Kafka registers each client under its id, and a store has several of a kind.
        settings.put("client.id", settings.getOrDefault("client.id", "weir") + "-" + Ids.random());
        return settings;
    }

    /** Leaves the passwords out. */
    @Override
    public String toString() {
        return "the client settings";
    }
}
