package dev.weir.devtools.inspector;

import com.sun.net.httpserver.HttpServer;
import dev.weir.devtools.Inspector;
import dev.weir.devtools.plugin.Workbench;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import reactor.core.Disposable;
import reactor.core.Disposables;

/** Starts and stops the HTTP server. */
public final class InspectorServer implements Inspector {
    /** A browser opens six connections to a host, so this serves several at once. */
    private static final int THREADS = 24;

    private final Disposable.Composite resources = Disposables.composite();
    private final URI uri;

    private InspectorServer(URI uri) {
        this.uri = uri;
    }

    public static Inspector start(Workbench<?, ?> bench, InetSocketAddress address) {
        HttpServer server = listen(address);
        ThreadPoolExecutor threads = new ThreadPoolExecutor(
                THREADS, THREADS, 30, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), InspectorServer::daemon);
        threads.allowCoreThreadTimeOut(true);
        Gate gate = new Gate(address, new Routes<>(bench));
        server.createContext("/", gate);
        server.setExecutor(threads);
        // The server's own thread is a daemon only if the thread that starts it is one.
        CompletableFuture.runAsync(server::start, threads).join();

        InspectorServer inspector =
                new InspectorServer(gate.link(server.getAddress().getPort()));
        inspector.resources.add(() -> {
            server.stop(0);
            threads.shutdown();
        });
        inspector.resources.add(bench.recorder().tracing().start());
        inspector.resources.add(bench.recorder().onClose(inspector::close));
        return inspector;
    }

    private static HttpServer listen(InetSocketAddress address) {
        try {
            return HttpServer.create(address, 0);
        } catch (IOException failure) {
            throw new UncheckedIOException(
                    "Inspector.start: cannot listen on %s (%s). Pass another address, or port 0 for a free one."
                            .formatted(address, failure.getMessage()),
                    failure);
        }
    }

    private static Thread daemon(Runnable work) {
        Thread thread = new Thread(work, "weir-inspector");
        thread.setDaemon(true);
        return thread;
    }

    @Override
    public URI uri() {
        return uri;
    }

    @Override
    public void close() {
        resources.dispose();
    }
}
