package dev.weir.kafka;

import dev.weir.examples.broker.Broker;
import dev.weir.examples.broker.Brokers;
import dev.weir.testing.Threads;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;

/** The one broker of these tests. It starts when first needed, and ends with this JVM. */
final class SharedBroker {
    static final String PASSWORD = "only-for-this-test";

    private static final Path FOLDER =
            Threads.unchecked(() -> Files.createTempDirectory(Files.createDirectories(Path.of("target")), "broker")
                    .toAbsolutePath());
    private static final Path KEYS = FOLDER.resolve("keys.p12");
    private static final String SECURE_SERVERS =
            Brokers.HOST + ":" + Brokers.freePorts(1).get(0);

    static final Brokers BROKERS = start();
    static final Broker BROKER = BROKERS.all().get(0);
    static final Admin ADMIN = Admin.create(BROKERS.client());

    private SharedBroker() {}

    private static Brokers start() {
        String keytool =
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
        String options =
                "-genkeypair -keyalg EC -dname CN=broker -ext san=ip:" + Brokers.HOST + " -storepass " + PASSWORD;
        ProcessBuilder keys = new ProcessBuilder(keytool, "-keystore", KEYS.toString());
        keys.command().addAll(List.of(options.split(" ")));
        Threads.unchecked(() -> keys.start().waitFor());
        return Brokers.start(
                FOLDER,
                1,
                Map.of(
                        "listeners",
                        "SASL_SSL://" + SECURE_SERVERS,
                        "sasl.enabled.mechanisms",
                        "PLAIN",
                        "listener.name.sasl_ssl.plain.sasl.jaas.config",
                        login("user_shop=\"" + PASSWORD + "\""),
                        "ssl.keystore.location",
                        KEYS.toString(),
                        "ssl.keystore.password",
                        PASSWORD),
                Brokers.QUICK_START);
    }

    static Map<String, Object> secureClient(String password) {
        return new HashMap<>(Map.of(
                "bootstrap.servers",
                SECURE_SERVERS,
                "security.protocol",
                "SASL_SSL",
                "sasl.mechanism",
                "PLAIN",
                "sasl.jaas.config",
                login("username=\"shop\" password=\"" + password + "\""),
                "ssl.truststore.location",
                KEYS.toString(),
                "ssl.truststore.password",
                PASSWORD));
    }

    private static String login(String options) {
        return "org.apache.kafka.common.security.plain.PlainLoginModule required " + options + ";";
    }
}
