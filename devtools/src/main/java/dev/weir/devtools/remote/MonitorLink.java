package dev.weir.devtools.remote;

import dev.weir.devtools.ReduxDevTools;
import dev.weir.devtools.plugin.RecordedStore;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import reactor.core.Disposable;
import reactor.core.Disposables;

/** Keeps a connection to the server for as long as it is open. Its one thread does all the talking. */
public final class MonitorLink implements ReduxDevTools {
    private static final System.Logger LOG = System.getLogger("dev.weir.devtools");
    private static final Duration RETRY = Duration.ofSeconds(1);

    private final String instanceId = "weir-" + UUID.randomUUID();
    private final CountDownLatch closed = new CountDownLatch(1);
    private final Disposable.Composite resources = Disposables.composite();
    private final RecordedStore<?, ?> recorded;
    private final URI server;
    private volatile boolean connected;

    private MonitorLink(RecordedStore<?, ?> recorded, URI server) {
        this.recorded = recorded;
        this.server = server;
    }

    public static ReduxDevTools start(RecordedStore<?, ?> recorded, URI server) {
        String scheme = String.valueOf(server.getScheme()).toLowerCase(Locale.ROOT);
        if (!List.of("ws", "wss").contains(scheme) || server.getHost() == null || server.getFragment() != null) {
            throw new IllegalArgumentException("ReduxDevTools.connect: " + server
                    + " is no WebSocket address. Pass one like ws://127.0.0.1:8000.");
        }
        MonitorLink link =
                new MonitorLink(recorded, server.getPath().length() > 1 ? server : server.resolve("/socketcluster/"));
        link.resources.add(recorded.recorder().onClose(link::close));
        Thread thread = new Thread(link::keepConnected, "weir-redux-devtools");
        thread.setDaemon(true);
        thread.start();
        return link;
    }

    private void keepConnected() {
        HttpClient client = HttpClient.newHttpClient();
        boolean explained = false;
        try {
            while (closed.getCount() > 0) {
                try {
                    converse(client);
                } catch (IOException | RuntimeException | Error failure) {
                    // Once for each outage.
                    if ((connected || !explained) && closed.getCount() > 0) {
                        LOG.log(
                                System.Logger.Level.INFO,
                                "No link to Redux DevTools at %s (%s). Trying again every second."
                                        .formatted(
                                                server,
                                                failure instanceof IOException
                                                        ? failure.getMessage()
                                                        : recorded.describe(failure)));
                    }
                    explained = true;
                } finally {
                    connected = false;
                }
                if (closed.await(RETRY.toMillis(), TimeUnit.MILLISECONDS)) {
                    return;
                }
            }
        } catch (InterruptedException askedToStop) {
            close();
        }
    }

    private void converse(HttpClient client) throws IOException, InterruptedException {
        ClusterSocket socket = new ClusterSocket(client, server);
        Disposable closer = socket::close;
        try (socket) {
            if (resources.add(closer)) {
                socket.logIn();
                connected = true;
                new MonitorConnection<>(recorded, socket, instanceId).run();
            }
        } finally {
            resources.remove(closer);
        }
    }

    @Override
    public boolean isConnected() {
        return connected && closed.getCount() > 0;
    }

    @Override
    public void close() {
        closed.countDown();
        resources.dispose();
    }
}
