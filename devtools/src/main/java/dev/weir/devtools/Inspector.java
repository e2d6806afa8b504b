package dev.weir.devtools;

import dev.weir.devtools.inspector.InspectorSettings;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;

/**
 * A web page that shows a store's actions, states, failures, effects and selectors, and drives its {@link TimeTravel}.
 *
 * <pre>{@code
 * System.out.println(Inspector.start(history).uri());
 * }</pre>
 *
 * <p>Whoever has the link can read and change the state, so treat it as a password. What the page does runs on the
 * inspector's own threads, which do not keep the JVM alive. While an inspector runs, it notes
 * where actions come from, what they cost and what fails, whether or not its page is open.
 *
 * @see RequestsTab
 */
public interface Inspector extends AutoCloseable {
    /** Serves the page on a free port of the loopback address. */
    static Inspector start(TimeTravel<?, ?> history) {
        return builder().start(history);
    }

    /**
     * Serves the page on this address. The traffic is not encrypted, so prefer a tunnel to an address that others can
     * reach.
     *
     * @throws java.io.UncheckedIOException if it cannot listen there
     */
    static Inspector start(TimeTravel<?, ?> history, InetSocketAddress address) {
        return builder().address(address).start(history);
    }

    /** Starts an inspector with options. */
    static Builder builder() {
        return InspectorSettings.defaults();
    }

    /**
     * Shows another store on the same page, until that store closes, and returns this inspector.
     *
     * @throws IllegalStateException if the inspector has stopped
     */
    default Inspector add(TimeTravel<?, ?> history) {
        throw new UnsupportedOperationException(
                "Inspector.add: this inspector shows one store. Use one from Inspector.start.");
    }

    /** The link to open, which includes a random token. */
    URI uri();

    /**
     * Stops serving. Closing its last store does so too, if it was started with one. The history stays as it is, even if it is locked or in the past.
     */
    @Override
    void close();

    /** Immutable options. Each method returns a new builder. */
    interface Builder {
        /** Sets where it listens, as for {@link Inspector#start(TimeTravel, InetSocketAddress)}. */
        Builder address(InetSocketAddress address);

        /**
         * Keeps the link in this file, so that it is the same after a restart and an open tab carries on. The token is as
         * random as ever, and only the file's owner can read it. If others could, or if its port is taken, the link is
         * replaced by a new one.
         */
        Builder keepLinkIn(Path file);

        /**
         * Serves the page.
         *
         * @throws java.io.UncheckedIOException if it cannot listen, or cannot use the link's file
         * @throws IllegalArgumentException if that file holds something else
         */
        Inspector start(TimeTravel<?, ?> history);

        /**
         * The same with no store yet, for stores that come and go. {@linkplain Inspector#add Add} each. It serves until you
         * close it, also while it has none.
         */
        Inspector start();
    }
}
