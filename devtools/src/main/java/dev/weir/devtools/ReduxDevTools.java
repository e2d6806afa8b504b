package dev.weir.devtools;

import dev.weir.devtools.plugin.TimeTravelPlugin;
import dev.weir.devtools.remote.MonitorLink;
import dev.weir.selectors.support.Require;
import java.net.URI;

/**
 * A link from a {@link TimeTravel} to the server of Redux DevTools, whose monitor then shows the history and drives it.
 *
 * <pre>{@code
 * ReduxDevTools.connect(history, URI.create("ws://127.0.0.1:8000"));
 * }</pre>
 *
 * <p>The link works on a thread of its own, which does not keep the JVM alive, and so never blocks or fails the store.
 * It sends nothing until a monitor is open. Whoever can reach that server can read and change the state.
 */
public interface ReduxDevTools extends AutoCloseable {
    /**
     * Returns at once, and connects whenever the server is there: now, later, or again after it was lost.
     *
     * @param server a {@code ws} or {@code wss} address
     */
    static ReduxDevTools connect(TimeTravel<?, ?> history, URI server) {
        return MonitorLink.start(
                TimeTravelPlugin.recordedStoreOf(history, "ReduxDevTools.connect"),
                Require.notNull(server, "ReduxDevTools.connect", "the address"));
    }

    /**
     * Tells whether the link has reached the server. The {@link System.Logger} {@code dev.weir.devtools} says why not.
     */
    boolean isConnected();

    /**
     * Ends the link. Closing the store does so too. The history stays as it is, even if it is locked or in the past.
     */
    @Override
    void close();
}
