package dev.weir.devtools.inspector;

import com.sun.net.httpserver.HttpServer;
import dev.weir.devtools.Inspector;
import dev.weir.devtools.TimeTravel;
import dev.weir.devtools.plugin.RecordedStore;
import dev.weir.devtools.plugin.TimeTravelPlugin;
import dev.weir.selectors.support.Require;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;
import reactor.core.Disposables;

/** Starts the HTTP server. One that starts with a store stops when its last has closed. */
final class InspectorServer implements Inspector {
    private static final int PATIENCE_SECONDS = 5;

    private final Disposable.Composite resources = Disposables.composite();
    private final Routes routes = new Routes();
    private final AtomicLong storesAdded = new AtomicLong();
    private final URI uri;
    private volatile boolean endsWithItsStores;

    private InspectorServer(HttpServer server, InetSocketAddress address, String token) {
        Workers threads =
                new Workers(CompletableFuture.delayedExecutor(PATIENCE_SECONDS, TimeUnit.SECONDS, Runnable::run));
        AccessCheck access = new AccessCheck(address, token, routes, threads);
        server.createContext("/", access);
        server.setExecutor(threads);
        // The server's own thread is a daemon only if the thread that starts it is one.
        CompletableFuture.runAsync(server::start, threads).join();
        this.uri = access.link(server.getAddress().getPort());
        resources.add(() -> {
            server.stop(0);
            threads.shutdown();
        });
    }

    static Inspector start(@Nullable RecordedStore<?, ?> recorded, InspectorSettings settings) {
        StoreRoutes<?, ?> first = recorded == null ? null : new StoreRoutes<>(recorded);
        InetSocketAddress address = settings.address();
        Path file = settings.linkFile();
        Optional<InspectorServer> asBefore = Optional.ofNullable(file)
                .flatMap(Link::keptIn)
                .filter(kept -> address.getPort() == 0 || address.getPort() == kept.port())
                .flatMap(kept -> resume(address, kept));
        InspectorServer inspector =
                asBefore.orElseGet(() -> new InspectorServer(listen(address), address, Link.newToken()));
        try {
            if (file != null) {
                Link.keep(inspector.uri, file);
            }
            if (first != null) {
                inspector.endsWithItsStores = true;
                inspector.show(first);
            }
        } catch (RuntimeException failure) {
            inspector.close();
            throw failure;
        }
        return inspector;
    }

    /** Whoever has the port may have been sent the token by an open tab, so the token goes with the port. */
    private static Optional<InspectorServer> resume(InetSocketAddress address, Link kept) {
        try {
            HttpServer server = HttpServer.create(new InetSocketAddress(address.getAddress(), kept.port()), 0);
            return Optional.of(new InspectorServer(server, address, kept.token()));
        } catch (IOException taken) {
            return Optional.empty();
        }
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

    static InspectorServer of(Inspector inspector, String operation) {
        if (Require.notNull(inspector, operation, "the inspector") instanceof InspectorServer server) {
            return server;
        }
        throw new IllegalArgumentException(
                operation + ": the inspector is not Weir's own. Pass what Inspector.start gave.");
    }

    @Override
    public Inspector add(TimeTravel<?, ?> history) {
        RecordedStore<?, ?> recorded = TimeTravelPlugin.recordedStoreOf(history, "Inspector.add");
        if (resources.isDisposed()) {
            throw new IllegalStateException("Inspector.add: the inspector has stopped, as it does when its last store"
                    + " closes. Start another.");
        }
        if (routes.stores.values().stream().noneMatch(store -> store.recorded.recorder() == recorded.recorder())) {
            show(new StoreRoutes<>(recorded));
        }
        return this;
    }

    private void show(StoreRoutes<?, ?> store) {
        long id = storesAdded.incrementAndGet();
        routes.stores.put(id, store);
        Disposable.Composite shown =
                Disposables.composite(store.recorded.activity().start(), store::forget);
        resources.add(shown);
        shown.add(store.recorded.recorder().onClose(() -> {
            routes.stores.remove(id);
            resources.remove(shown);
            shown.dispose();
            if (endsWithItsStores && routes.stores.isEmpty()) {
                close();
            }
        }));
    }

    void addRequests(RequestSource cache) {
        routes.caches.add(cache);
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
