package dev.weir.browser;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import reactor.core.publisher.Mono;

/** The real Redux DevTools server, on loopback. */
final class MonitorServer implements AutoCloseable {
    private static final Path FOLDER = Path.of("monitor");
    private static final String SCRIPT = "node_modules/@redux-devtools/cli/bin/redux-devtools.js";

    final int port;
    private Process process;

    MonitorServer() throws IOException {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
    }

    URI uri(String scheme) {
        return URI.create(scheme + "://127.0.0.1:" + port);
    }

    void start() throws IOException {
        assertThat(FOLDER.resolve(SCRIPT))
                .as("Run 'npm ci --ignore-scripts' in checks/browser/monitor")
                .exists();
        process = new ProcessBuilder(
                        "node", "-r", "./loopback-only.cjs", SCRIPT, "--port=" + port, "--dbOptions=no-database.json")
                .directory(FOLDER.toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(new File("target/monitor.log")))
                .start();
        Mono.fromCallable(() -> {
                    new Socket(InetAddress.getLoopbackAddress(), port).close();
                    return port;
                })
                .retryWhen(reactor.util.retry.Retry.fixedDelay(600, Duration.ofMillis(100))
                        .filter(refused -> process.isAlive()))
                .block();
    }

    @Override
    public void close() {
        if (process != null) {
            process.destroyForcibly().onExit().join();
        }
    }
}
