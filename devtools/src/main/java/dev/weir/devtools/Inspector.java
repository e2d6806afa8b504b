package dev.weir.devtools;

import dev.weir.devtools.inspector.InspectorServer;
import dev.weir.devtools.plugin.TimeTravelPlugin;
import dev.weir.selectors.support.Require;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;

/**
 * A web page that shows a store's actions, states and selectors, and drives its {@link TimeTravel}.
 *
 * <pre>{@code
 * System.out.println(Inspector.start(history).uri());
 * }</pre>
 *
 * <p>Whoever has the link can read and change the state, so treat it as a password. What the page does runs on the
 * inspector's own threads, which do not keep the JVM alive. While an inspector runs, the store times its selectors.
 */
public interface Inspector extends AutoCloseable {
    /** Serves the page on a free port of the loopback address. */
    static Inspector start(TimeTravel<?, ?> history) {
        return start(history, new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
    }

    /**
     * Serves the page on this address. The traffic is not encrypted, so prefer a tunnel to an address that others can
     * reach.
     *
     * @throws java.io.UncheckedIOException if it cannot listen there
     */
    static Inspector start(TimeTravel<?, ?> history, InetSocketAddress address) {
        return InspectorServer.start(
                TimeTravelPlugin.recordedStoreOf(history, "Inspector.start"),
                Require.notNull(address, "Inspector.start", "the address"));
    }

    /** The link to open, which includes a random token. */
    URI uri();

    /**
     * Stops serving. Closing the store does so too. The history stays as it is, even if it is locked or in the past.
     */
    @Override
    void close();
}
