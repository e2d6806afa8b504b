package dev.weir.devtools.inspector;

import com.sun.net.httpserver.HttpServer;
import dev.weir.devtools.Inspector;
import dev.weir.devtools.plugin.RecordedStore;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import reactor.core.Disposable;
import reactor.core.Disposables;

/** Starts and stops the HTTP server. */
public final class InspectorServer implements Inspector {
    private static final int PATIENCE_SECONDS = 5;

    private final Disposable.Composite resources = Disposables.composite();
    private final URI uri;

    private InspectorServer(URI uri) {
        this.uri = uri;
    }

    public static Inspector start(RecordedStore<?, ?> recorded, InetSocketAddress address) {
        HttpServer server = listen(address);
        Workers threads =
                new Workers(CompletableFuture.delayedExecutor(PATIENCE_SECONDS, TimeUnit.SECONDS, Runnable::run));
        AccessCheck access = new AccessCheck(address, new Routes<>(recorded), threads);
        server.createContext("/", access);
        server.setExecutor(threads);
        // The server's own thread is a daemon only if the thread that starts it is one.
        CompletableFuture.runAsync(server::start, threads).join();

        InspectorServer inspector =
                new InspectorServer(access.link(server.getAddress().getPort()));
        inspector.resources.add(() -> {
            server.stop(0);
            threads.shutdown();
        });
        inspector.resources.add(recorded.recorder().tracing().start());
        inspector.resources.add(recorded.recorder().onClose(inspector::close));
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

    @Override
    public URI uri() {
        return uri;
    }

    @Override
    public void close() {
        resources.dispose();
    }
}
