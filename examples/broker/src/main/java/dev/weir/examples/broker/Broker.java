package dev.weir.examples.broker;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.net.Socket;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One broker in a child JVM, which ends with this one at the latest. Its libraries stay off this one's class path. */
public final class Broker {
    private static final long START_SECONDS = 180;

    private final Path folder;
    private final int port;
    private final Properties settings;
    private final List<String> jvmOptions;
    private @Nullable Process process;

    Broker(Path folder, int port, Properties settings, List<String> jvmOptions) {
        this.folder = folder;
        this.port = port;
        this.settings = settings;
        this.jvmOptions = jvmOptions;
    }

    /** Where its partitions lie. */
    public Path data() {
        return Path.of(settings.getProperty("log.dirs"));
    }

    public Process process() {
        return Objects.requireNonNull(process);
    }

    /** Starts it, or starts it again with its data, and does not wait. */
    public void start() {
        try {
            Path file = Files.createDirectories(folder).resolve("broker.properties");
            try (Writer out = Files.newBufferedWriter(file, StandardCharsets.ISO_8859_1)) {
                settings.store(out, null);
            }
            List<String> command = new ArrayList<>(List.of(
                    Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                    "-Xmx512m",
                    "-Dorg.slf4j.simpleLogger.defaultLogLevel=warn"));
            command.addAll(jvmOptions);
            command.addAll(List.of("-cp", classPath(), "dev.weir.examples.broker.BrokerMain", file.toString()));
            process = new ProcessBuilder(command)
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.appendTo(log().toFile()))
                    .start();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private Path log() {
        return folder.resolve("broker.log");
    }

    private static String classPath() throws IOException {
        try (InputStream jars = Objects.requireNonNull(Broker.class.getResourceAsStream("/broker-jars.txt"))) {
            Path own = Path.of(Broker.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
            return own + File.pathSeparator + new String(jars.readAllBytes(), StandardCharsets.UTF_8).strip();
        } catch (URISyntaxException failure) {
            throw new IOException(failure);
        }
    }

    /** Returns once it takes connections. */
    public void awaitListening() {
        long start = System.nanoTime();
        try {
            while (!isListening()) {
                if (process().waitFor(100, TimeUnit.MILLISECONDS)
                        || System.nanoTime() - start > TimeUnit.SECONDS.toNanos(START_SECONDS)) {
                    throw new IllegalStateException("The broker did not start. See " + log() + ".");
                }
            }
        } catch (InterruptedException interruption) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("Interrupted while the broker was starting.", interruption);
        }
    }

    private boolean isListening() {
        try (Socket socket = new Socket(Brokers.loopback(), port)) {
            return socket.isConnected();
        } catch (IOException notYet) {
            return false;
        }
    }

    /** As a crash would. What it has acknowledged is with the operating system, and so survives. */
    public void kill() {
        if (process != null) {
            process.destroyForcibly().onExit().join();
        }
    }
}
